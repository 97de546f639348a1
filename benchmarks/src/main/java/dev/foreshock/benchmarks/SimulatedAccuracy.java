package dev.foreshock.benchmarks;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.backtest.BacktestSummary;
import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.density.Distribution;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.HorizonMapper;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Measures forecasts where the truth is known. No table was made from these seeds. */
final class SimulatedAccuracy {
    private static final int WINDOW = 500;
    private static final long SEED = 777_000_000;
    private static final EngineSettings ONE_STEP =
            EngineSettings.of(Settings.defaults().with("forecast.horizons", 1));

    private SimulatedAccuracy() {}

    /** Returns by how much the pool's one-step log score trails the true model's. */
    static double behindMar(double lag, double lead, double dof, int forecasts) {
        MarModel truth = MarModel.of(new double[] {lag}, new double[] {lead}, 0, 0.2, StudentT.of(dof));
        double[] y = truth.simulate(WINDOW + forecasts, SimulatedReturns.random(SEED));
        return behind(
                y,
                t -> truth.forecaster(Arrays.copyOfRange(y, t - 2, t), Precision.FULL, t)
                        .logDensity(y[t]));
    }

    static double behindAllPass(int forecasts) {
        ArmaModel truth = ArmaModel.allPass(0.75, 1, StudentT.of(5));
        double[] returns = truth.simulate(WINDOW + forecasts, SimulatedReturns.random(SEED));
        return behind(
                Vectors.runningSum(returns),
                t -> truth.forecaster(Arrays.copyOfRange(returns, t - WINDOW, t - 1), Precision.FULL, t)
                        .logDensity(returns[t - 1]));
    }

    /** Returns by how much the pool's one-step log score trails that of its own GARCH member. */
    static double behindGarch(SimulatedReturns process, int forecasts) {
        double[] percent = Vectors.runningSum(process.returns(WINDOW + forecasts, SEED));
        return -Objects.requireNonNull(nextStep(percent).logScoreTest()).gain();
    }

    private static BacktestSummary.HorizonSummary nextStep(double[] percent) {
        SeriesRun run = new SeriesRun("SIM", ONE_STEP, ModelRegistry.STANDARD);
        SimulatedBars.of(percent).forEach(run::enqueue);
        run.endInput();
        run.advance(step -> {});
        return run.summary().horizons().get(0);
    }

    private static double behind(double[] percent, IntToDoubleFunction trueScore) {
        double truth = IntStream.range(WINDOW, percent.length)
                        .mapToDouble(trueScore)
                        .average()
                        .orElseThrow()
                + Math.log(100);
        return truth - nextStep(percent).pool().logScore();
    }

    /** Returns how far the level of a published ten-step quantile is from its name, by the same pool on far more paths. */
    static Map<Double, String> pathError(int forecasts) {
        Engine usual = new Engine("SIM", EngineSettings.of(Settings.defaults()), ModelRegistry.STANDARD);
        Engine fine = new Engine(
                "SIM", EngineSettings.of(Settings.defaults().with("forecast.paths", 30_000)), ModelRegistry.STANDARD);
        Map<Double, List<Double>> errors = new TreeMap<>();
        SeriesState state = SeriesState.INITIAL;
        List<Observation> bars = SimulatedBars.of(
                Vectors.runningSum(SimulatedReturns.MILD_GARCH.returns(WINDOW + 20 * forecasts, SEED)));
        for (int t = 0; t < bars.size(); t++) {
            StepResult step = usual.step(state, bars.get(t));
            if (step.distributions() != null && t % 20 == 0) {
                Distribution exact = Objects.requireNonNull(
                                fine.step(state, bars.get(t)).distributions())
                        .at(10);
                for (double level : HorizonMapper.LEVELS) {
                    errors.computeIfAbsent(level, key -> new ArrayList<>())
                            .add(Math.abs(
                                    exact.cumulative(step.distributions().at(10).quantile(level)) - level));
                }
            }
            state = step.state();
        }
        Map<Double, String> percentiles = new TreeMap<>();
        errors.forEach((level, all) -> percentiles.put(
                level,
                String.format(
                        Locale.ROOT, "%.4f", all.stream().sorted().toList().get(all.size() * 9 / 10))));
        return percentiles;
    }
}
