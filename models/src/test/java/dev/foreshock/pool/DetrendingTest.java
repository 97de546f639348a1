package dev.foreshock.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.testing.Seeds;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetrendingTest {
    @ParameterizedTest
    @CsvSource({"NONE,0", "LINEAR,1", "CUBIC,3"})
    void shouldEqualTheLibrarysLeastSquaresUpToItsLevel(Detrending detrending, int degree) {
        double[] y = Vectors.runningSum(
                StudentT.of(4).sampler(Seeds.random(1)).samples(59).toArray());
        WeightedObservedPoints points = new WeightedObservedPoints();
        IntStream.range(0, y.length).forEach(t -> points.add(t, y[t]));
        PolynomialFunction fitted =
                new PolynomialFunction(PolynomialCurveFitter.create(degree).fit(points.toList()));
        IntToDoubleFunction trend = detrending.trend(y);
        for (int t : new int[] {7, 59, 69}) {
            assertThat(trend.applyAsDouble(t) - trend.applyAsDouble(0))
                    .isCloseTo(fitted.value(t) - fitted.value(0), within(1e-6));
        }
    }
}
