package dev.foreshock.benchmarks;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.density.Distribution;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.Horizons;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.Step;
import dev.foreshock.forecast.Precision;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.mar.MarModel;
import dev.foreshock.pool.Analysis;
import dev.foreshock.pool.Carried;
import dev.foreshock.pool.Member;
import dev.foreshock.pool.Recipe;
import dev.foreshock.settings.Settings;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Measures forecasts, verdicts and warm refits where the truth is known. No table was made from these seeds. */
final class SimulatedAccuracy {
    private static final int WINDOW = 500;
    private static final long SEED = 777_000_000;
    private static final EngineSettings ONE_STEP =
            EngineSettings.of(Settings.defaults().with("forecast.horizons", 1));

    private SimulatedAccuracy() {}

    /** The share of series with each verdict. */
    static Map<Verdict, Double> verdicts(Processes process, int runs) {
        Map<Verdict, Double> shares = new EnumMap<>(Verdict.class);
        Arrays.stream(Verdict.values()).forEach(verdict -> shares.put(verdict, 0.0));
        for (int run = 0; run < runs; run++) {
            shares.merge(
                    Predictability.of(process.returns(WINDOW - 1, SEED + run), true)
                            .verdict(),
                    1.0,
                    Double::sum);
        }
        shares.replaceAll((verdict, count) -> count / runs);
        return shares;
    }

    /** By how much the pool's one-step log score trails the true model's. */
    static double behindMar(double lag, double lead, double dof, int forecasts) {
        MarModel truth = MarModel.of(new double[] {lag}, new double[] {lead}, 0, 0.2, StudentT.of(dof));
        double[] y = truth.simulate(WINDOW + forecasts, Processes.random(SEED));
        return behind(
                y,
                t -> truth.forecaster(Arrays.copyOfRange(y, t - 2, t), Precision.FULL, t)
                        .logDensity(y[t]));
    }

    static double behindAllPass(int forecasts) {
        ArmaModel truth = ArmaModel.allPass(0.75, 1, StudentT.of(5));
        double[] returns = truth.simulate(WINDOW + forecasts, Processes.random(SEED));
        return behind(
                Vectors.runningSum(returns),
                t -> truth.forecaster(Arrays.copyOfRange(returns, t - WINDOW, t - 1), Precision.FULL, t)
                        .logDensity(returns[t - 1]));
    }

    private static double behind(double[] percent, IntToDoubleFunction trueScore) {
        SeriesRun run = new SeriesRun("SIM", ONE_STEP);
        Bars.of(percent).forEach(run::step);
        double truth = IntStream.range(WINDOW, percent.length)
                        .mapToDouble(trueScore)
                        .average()
                        .orElseThrow()
                + Math.log(100);
        return truth - run.summary().horizons().get(0).pool().logScore();
    }

    static Map<Member, Double> warmAsCold(Processes process, int bars) {
        return warmAsCold(Vectors.runningSum(process.returns(WINDOW + bars, SEED)), 3);
    }

    /** By member, the share of windows in which the warm path is within 0.01 of a full cold search, or above it. */
    static Map<Member, Double> warmAsCold(double[] levels, int checkEvery) {
        Recipe recipe = ONE_STEP.recipe();
        Map<Member, Double> shares = new EnumMap<>(Member.class);
        Map<String, Carried> carried = Map.of();
        int checked = 0;
        for (int end = WINDOW; end <= levels.length; end++) {
            double[][] window = {Arrays.copyOfRange(levels, end - WINDOW, end)};
            Analysis warm = new Analysis(recipe, window, carried, end, end);
            recipe.members().forEach(warm::fitted);
            carried = warm.carried();
            if (end % checkEvery == 0) {
                checked++;
                for (Member member : recipe.members()) {
                    double lead = warm.fitted(member).maxima().highest().logLikelihood()
                            - cold(recipe, member, window[0], warm).highest().logLikelihood();
                    shares.merge(member, lead > -0.01 ? 1.0 : 0, Double::sum);
                }
            }
        }
        int windows = checked;
        shares.replaceAll((member, count) -> Math.rint(1e4 * count / windows) / 1e4);
        return shares;
    }

    /** A full search on the member's data, which for the standardised ones rest on the warm baseline. */
    private static Maxima<?> cold(Recipe recipe, Member member, double[] levels, Analysis warm) {
        double[] returns = Vectors.differences(levels);
        GarchModel garch =
                (GarchModel) warm.fitted(Member.GARCH).maxima().preferred().model();
        double[] standardised = GarchModel.standardise(returns, garch.scales(returns));
        return switch (member) {
            case GARCH -> Maxima.search(GarchModel.problem(returns));
            case MAR -> recipe.mar().fit(levels);
            case MAR_GARCH -> recipe.mar().fit(Vectors.runningSum(standardised));
            case ARMA -> recipe.arma().fit(returns);
            case ARMA_GARCH -> recipe.arma().fit(standardised);
            case MARX, VAR -> throw new IllegalArgumentException(member + " is not in the default pool");
        };
    }

    /** How far the level of a published ten-step quantile is from its name, by the same pool on far more paths. */
    static Map<Double, String> pathError(int forecasts) {
        Engine usual = new Engine("SIM", EngineSettings.of(Settings.defaults()));
        Engine fine = new Engine("SIM", EngineSettings.of(Settings.defaults().with("forecast.paths", 30_000)));
        Map<Double, List<Double>> errors = new TreeMap<>();
        SeriesState state = SeriesState.initial();
        List<Observation> bars =
                Bars.of(Vectors.runningSum(Processes.MILD_GARCH.returns(WINDOW + 20 * forecasts, SEED)));
        for (int t = 0; t < bars.size(); t++) {
            Step step = usual.step(state, bars.get(t));
            if (step.prediction() != null && t % 20 == 0) {
                Distribution exact = Objects.requireNonNull(
                                fine.step(state, bars.get(t)).prediction())
                        .at(10);
                for (double level : Horizons.LEVELS) {
                    errors.computeIfAbsent(level, key -> new ArrayList<>())
                            .add(Math.abs(
                                    exact.cumulative(step.prediction().at(10).quantile(level)) - level));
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
