package dev.foreshock.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.backtest.BacktestSummary.BaselineComparison;
import dev.foreshock.backtest.BacktestSummary.HorizonSummary;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestFindingsTest {
    /** The pool beats the baseline clearly in every case, which must not count. */
    private static final BaselineComparison CLEAR_GAIN = new BaselineComparison(0.1, 9.0, 0.0);

    private static HorizonSummary horizon(int steps, BaselineComparison logScore, double lossGain) {
        return new HorizonSummary(
                steps,
                null,
                Map.of(),
                CLEAR_GAIN,
                CLEAR_GAIN,
                null,
                logScore,
                new BaselineComparison(lossGain, 1.0, 0.3));
    }

    @ParameterizedTest
    @CsvSource({
        "0.01,0.01,1,1,the models help",
        "0.01,0.2,1,1,no clear difference",
        "0.01,0.01,-1,3,log score and quantile loss disagree",
        "0.01,0.01,1,-3,log score and quantile loss disagree",
        "-0.01,0.01,-1,-1,the models hurt",
        "0.01,,1,1,too few to judge"
    })
    void shouldCreditTheModelsOnlyWhenBothScoresBeatTheVolatilityModels(
            double modelSkill, Double pValue, double nextLossGain, double laterLossGain, String judgement) {
        List<HorizonSummary> horizons = List.of(
                horizon(1, new BaselineComparison(modelSkill, null, pValue), nextLossGain),
                horizon(2, null, laterLossGain));

        assertThat(BacktestFindings.judgement(horizons)).isEqualTo(judgement);
    }
}
