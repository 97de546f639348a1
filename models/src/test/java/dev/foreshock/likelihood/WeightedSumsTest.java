package dev.foreshock.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.law.Gaussian;
import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the unrolled loops of a likelihood evaluation with plain versions. */
class WeightedSumsTest {
    private static final int LENGTH = 103;

    private static double[] noise(int seed) {
        return Gaussian.LAW.sampler(Seeds.random(seed)).samples(LENGTH).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void shouldEqualPlainSums(int count) {
        double[] w = noise(9);
        double[][] columns =
                IntStream.range(0, 6).mapToObj(WeightedSumsTest::noise).toArray(double[][]::new);
        double[] linear = new double[count];
        double[][] quadratic = new double[count][count];

        WeightedSums.linear(w, columns, count, linear);
        WeightedSums.quadratic(w, columns, count, new double[LENGTH], quadratic);

        for (int k = 0; k < count; k++) {
            double[] a = columns[k];
            assertThat(linear[k])
                    .isCloseTo(
                            IntStream.range(0, LENGTH)
                                    .mapToDouble(t -> w[t] * a[t])
                                    .sum(),
                            within(1e-11));
            for (int l = 0; l <= k; l++) {
                double[] b = columns[l];
                assertThat(quadratic[k][l])
                        .isCloseTo(
                                IntStream.range(0, LENGTH)
                                        .mapToDouble(t -> w[t] * a[t] * b[t])
                                        .sum(),
                                within(1e-11));
            }
        }
    }

    @Test
    void shouldFilterForwardAsThePlainRecursionDoes() {
        double[] filtered = noise(1);
        double[] plain = noise(1);
        Polynomials.filterForward(new double[] {-0.9}, filtered);
        for (int t = 1; t < LENGTH; t++) {
            plain[t] -= 0.9 * plain[t - 1];
        }
        assertThat(filtered).containsExactly(plain, within(1e-12));
    }

    @Test
    void shouldGiveEachLagMatrixItsOwnValuesThoughTheyShareArrays() {
        LagMatrix first = new LagMatrix(new Standardizer(0, 1), noise(1), 2);
        LagMatrix second = new LagMatrix(new Standardizer(0, 1), noise(2), 2);
        first.arrays();
        assertThat(second.arrays()[0]).containsExactly(Arrays.copyOfRange(noise(2), 2, LENGTH));
        assertThat(first.arrays()[2]).containsExactly(Arrays.copyOf(noise(1), LENGTH - 2));
    }
}
