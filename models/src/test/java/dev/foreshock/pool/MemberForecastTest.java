package dev.foreshock.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.testing.Seeds;
import org.junit.jupiter.api.Test;

class MemberForecastTest {
    private static Outlook outlook(double[] leads, double shift) {
        MarModel model = MarModel.of(new double[0], leads, 0, 1, StudentT.of(5));
        double[] y = model.simulate(200, Seeds.random(1));
        Forecaster ofChange =
                TransformedForecaster.shifted(model.forecaster(y, Precision.STREAM, 1), step -> shift - y[199]);
        return MemberForecast.plausibleOutlook(ofChange, Vectors.differences(y), 2, 101, 1);
    }

    @Test
    void shouldWithholdOnlyASampledForecastThatIsSureOfAnUnseenMove() {
        double[] sampled = {0.5, 0.2};
        double[] exact = {0.5};

        assertThat(outlook(sampled, 0).steps()).isEqualTo(2);
        assertThat(outlook(exact, -100).steps()).isEqualTo(2);
        assertThatThrownBy(() -> outlook(sampled, -100)).hasMessageContaining("beyond the reach");
        assertThatThrownBy(() -> outlook(sampled, 100)).hasMessageContaining("beyond the reach");
    }
}
