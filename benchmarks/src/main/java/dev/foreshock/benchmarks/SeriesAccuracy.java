package dev.foreshock.benchmarks;

import dev.foreshock.backtest.BacktestSummary;
import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.StepResult;
import dev.foreshock.pool.PoolMember;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The backtest of one real series with the default settings.
 *
 * @param shocks one for each place where level shifts were put into an intraday series
 */
record SeriesAccuracy(
        PanelSeries series, BacktestSummary summary, ForecastCalibration calibration, List<ShockResponse> shocks) {
    private static final EngineSettings DEFAULTS = EngineSettings.of(Settings.defaults());
    /** Shifts are put in after every so many forecasts, and at the first opening after that. */
    private static final int SHOCK_EVERY = 800;

    static SeriesAccuracy of(PanelSeries series, ModelRegistry models) {
        List<Bar> bars = series.bars();
        Engine engine = new Engine(series.name(), DEFAULTS, models);
        ForecastCalibration calibration = new ForecastCalibration();
        List<ShockResponse> shocks = new ArrayList<>();
        List<Integer> shockBars = series.isIntraday() ? shockBars(bars) : List.of();
        int[] taken = {0};
        BacktestSummary summary = backtest(series, models, step -> {
            int next = ++taken[0];
            Forecast forecast = step.forecast();
            if (forecast != null) {
                calibration.add(forecast, bars.subList(next - 1, bars.size()));
                if (shockBars.contains(next)) {
                    shocks.add(ShockResponse.of(engine, step.state(), bars.subList(next, next + ShockResponse.BARS)));
                }
            }
        });
        return new SeriesAccuracy(series, summary, calibration, shocks);
    }

    /** Hands on the result of each bar, in order. */
    static BacktestSummary backtest(PanelSeries series, ModelRegistry models, Consumer<StepResult> results) {
        SeriesRun run = new SeriesRun(series.name(), DEFAULTS, models);
        series.bars().forEach(bar -> run.enqueue(Observation.of(bar)));
        run.endInput();
        run.advance(results);
        return run.summary();
    }

    double skill() {
        return Objects.requireNonNull(horizon(1).logScoreTest()).gain();
    }

    double modelSkill() {
        return Objects.requireNonNull(horizon(1).modelLogScoreTest()).gain();
    }

    /** Returns the pool's quantile loss over the baseline's. */
    double lossRatio(int steps) {
        BacktestSummary.HorizonSummary horizon = horizon(steps);
        return horizon.pool().quantileLoss()
                / Objects.requireNonNull(horizon.members().get(PoolMember.BASELINE_ID))
                        .quantileLoss();
    }

    private BacktestSummary.HorizonSummary horizon(int steps) {
        return summary.horizons().get(steps - 1);
    }

    private static List<Integer> shockBars(List<Bar> bars) {
        List<Integer> places = new ArrayList<>();
        boolean awaitsOpening = false;
        for (int t = DEFAULTS.window() + 1; t + ShockResponse.BARS <= bars.size(); t++) {
            boolean due = (t - DEFAULTS.window()) % SHOCK_EVERY == 0;
            if (due
                    || (awaitsOpening
                            && bars.get(t).getTime().isAfter(bars.get(t - 1).getAsOf()))) {
                places.add(t);
                awaitsOpening = due;
            }
        }
        return places;
    }
}
