package dev.foreshock.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Laplace;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
    private static final double[] SERIES = MarModel.of(new double[] {0.4}, new double[] {0.7}, 1, 2, StudentT.of(3))
            .simulate(203, Seeds.random(1));
    private static final double[] REGRESSOR =
            Gaussian.LAW.sampler(Seeds.random(2)).samples(203).toArray();

    static Stream<Problem<?>> problems() {
        return Stream.of(
                MarSpec.of(1, 1).problem(SERIES),
                MarSpec.of(3, 2).problem(SERIES, REGRESSOR),
                new MarSpec(0, 2, false, Gaussian.LAW).problem(SERIES),
                new MarSpec(1, 1, true, Laplace.FAMILY.approach().get(0)).problem(SERIES),
                ArmaSpec.of(0, 0).problem(SERIES),
                ArmaSpec.of(1, 1).problem(SERIES),
                ArmaSpec.of(2, 3).problem(SERIES),
                new ArmaSpec(1, 1, false, false, StudentT.FAMILY).problem(SERIES),
                new ArmaSpec(2, 2, true, true, StudentT.FAMILY).problem(SERIES),
                GarchModel.problem(Vectors.differences(SERIES)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void shouldAgreeWithFiniteDifferences(Problem<?> problem) {
        double[] point = problem.start(0);
        int n = point.length;
        Arrays.setAll(point, i -> 0.9 * point[i] + 0.01 * (i + 1));
        double[] gradient = new double[n];
        double[][] hessian = new double[n][n];
        problem.objective().evaluate(point, gradient, hessian);
        double step = 1e-6;
        for (int k = 0; k < n; k++) {
            double[] above = new double[n];
            double[] below = new double[n];
            double[] moved = point.clone();
            moved[k] += step;
            double difference = problem.objective().evaluate(moved, above, new double[n][n]);
            moved[k] -= 2 * step;
            difference -= problem.objective().evaluate(moved, below, new double[n][n]);
            assertThat(gradient[k]).isCloseTo(difference / (2 * step), within(1e-5 * (1 + Math.abs(gradient[k]))));
            for (int l = 0; l < n; l++) {
                assertThat(hessian[k][l])
                        .isCloseTo((above[l] - below[l]) / (2 * step), within(1e-4 * (1 + Math.abs(hessian[k][l]))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 4.3, 23.9, 24.1, 200})
    void shouldMatchTheStudentDensityOfCommonsMath(double dof) {
        TDistribution reference = new TDistribution(dof);
        assertThat(StudentT.of(dof).logDensity(1.7)).isCloseTo(reference.logDensity(1.7), within(1e-11));
        assertThat(StudentT.of(dof).logLikelihood(SERIES, SERIES.length))
                .isCloseTo(Arrays.stream(SERIES).map(reference::logDensity).sum(), within(1e-8));
    }
}
