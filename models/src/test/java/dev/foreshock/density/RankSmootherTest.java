package dev.foreshock.density;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class RankSmootherTest {
    @Test
    void shouldRemoveNoiseFromEvenlySpreadValues() {
        UniformRandomProvider random = Seeds.random(1);
        double[] noisy = IntStream.range(0, 377)
                .mapToDouble(i -> i + 4 * (random.nextDouble() - 0.5))
                .sorted()
                .toArray();

        double[] smoothed = new RankSmoother(377).smooth(noisy);

        assertThat(smoothed).isSorted();
        assertThat(squaredError(smoothed)).isLessThan(squaredError(noisy) / 3);
    }

    private static double squaredError(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.pow(values[i] - i, 2))
                .sum();
    }

    @Test
    void shouldKeepTwoModesApartAndAWildValueWhereItIs() {
        double[] values = IntStream.range(0, 377)
                .mapToDouble(i -> i < 150 ? i : 10_000 + i)
                .toArray();
        values[0] = -1e300;

        double[] smoothed = new RankSmoother(377).smooth(values);

        assertThat(smoothed).isSorted().startsWith(-1e300, 1, 2);
        assertThat(Arrays.stream(smoothed)
                        .filter(value -> value > 150 && value < 10_150)
                        .count())
                .isLessThanOrEqualTo(6);
    }
}
