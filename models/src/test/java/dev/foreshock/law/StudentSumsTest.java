package dev.foreshock.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentSumsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 4, 200})
    void shouldEqualThePlainSums(double dof) {
        int count = 999;
        double[][] columns = new double[4][];
        Arrays.setAll(
                columns,
                k -> StudentT.of(k < 3 ? 5 : dof)
                        .sampler(Seeds.random(k))
                        .samples(count)
                        .toArray());
        LogDensityDerivatives plain = new LogDensityDerivatives(count, 1);
        StudentT.FAMILY.score(columns[3], new double[] {1 / dof}, plain);
        LogDensityDerivatives fused = new LogDensityDerivatives(count, 1);
        double[] gradient = new double[5];
        double[][] hessian = new double[5][5];

        StudentSums.evaluate(
                Arrays.stream(columns[3]).map(z -> 2 * z).toArray(), columns, 0.5, 1 / dof, fused, gradient, hessian);

        assertThat(fused.logLikelihood).isCloseTo(plain.logLikelihood, within(1e-7));
        assertThat(fused.shapeGradient[0]).isCloseTo(plain.shapeGradient[0], within(1e-6));
        assertThat(fused.shapeHessian[0][0]).isCloseTo(plain.shapeHessian[0][0], within(1e-3));
        assertThat(fused.slope).containsExactly(plain.slope, within(1e-12));
        for (int k = 0; k < 4; k++) {
            assertThat(gradient[k]).isCloseTo(Vectors.dot(plain.slope, columns[k]), within(1e-7));
            assertThat(hessian[4][k]).isCloseTo(Vectors.dot(plain.cross[0], columns[k]), within(1e-6));
            double[] weighted = new double[count];
            Vectors.multiply(weighted, plain.curvature, columns[k]);
            for (int l = 0; l <= k; l++) {
                assertThat(hessian[k][l]).isCloseTo(Vectors.dot(weighted, columns[l]), within(1e-7));
            }
        }
    }
}
