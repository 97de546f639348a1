package dev.foreshock.benchmarks;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.law.Vectors;
import dev.foreshock.records.Fit;
import dev.foreshock.records.Model;
import dev.foreshock.settings.Settings;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Compares the default schedule of refits with a full search of every likelihood on every bar. */
final class RefitAgreement {
    private static final Settings ONE_STEP = Settings.defaults().with("forecast.horizons", 1);
    private static final long SEED = 778_000_000;

    private RefitAgreement() {}

    static Map<String, Double> of(SimulatedReturns process, int bars) {
        return of(SimulatedBars.of(Vectors.runningSum(process.returns(bars, SEED))));
    }

    /**
     * Returns the percentage of live bars with the same verdict and with the same kinds of episode open, and for each
     * member that in which its highest log-likelihood is within 1 of the search's.
     */
    static Map<String, Double> of(List<Observation> bars) {
        Engine usual = new Engine("X", EngineSettings.of(ONE_STEP), ModelRegistry.STANDARD);
        Engine searching =
                new Engine("X", EngineSettings.of(ONE_STEP.with("refit.search-every", 1)), ModelRegistry.STANDARD);
        SeriesState own = SeriesState.INITIAL;
        SeriesState searched = SeriesState.INITIAL;
        Map<String, DoubleSummaryStatistics> agreeing = new LinkedHashMap<>();
        BiConsumer<String, Boolean> count =
                (name, agrees) -> agreeing.computeIfAbsent(name, key -> new DoubleSummaryStatistics())
                        .accept(agrees ? 100 : 0);
        for (Observation bar : bars) {
            StepResult step = usual.step(own, bar);
            StepResult reference = searching.step(searched, bar);
            own = step.state();
            searched = reference.state();
            Model model = step.model();
            Model searchedModel = reference.model();
            if (model != null && searchedModel != null) {
                count.accept(
                        "verdict",
                        step.signal().getVerdict() == reference.signal().getVerdict());
                count.accept("alerts", openEpisodes(own).equals(openEpisodes(searched)));
                Map<String, Double> heights = heights(model);
                heights(searchedModel)
                        .forEach((member, height) ->
                                count.accept(member, heights.getOrDefault(member, Double.NaN) > height - 1));
            }
        }
        Map<String, Double> percentages = new LinkedHashMap<>();
        agreeing.forEach((name, share) -> percentages.put(name, Math.floor(10 * share.getAverage()) / 10));
        return percentages;
    }

    private static List<Boolean> openEpisodes(SeriesState state) {
        return List.of(
                state.engine().bubbles().alerts().episode() != null,
                state.engine().predictability().openedAt() != null);
    }

    /** A negative margin is by how much the preferred maximum lies below the highest. */
    private static Map<String, Double> heights(Model model) {
        Map<String, Double> heights = new LinkedHashMap<>();
        for (Fit fit : model.getFits()) {
            heights.put(
                    fit.getName(),
                    fit.getLogLikelihood() - Math.min(0, Objects.requireNonNullElse(fit.getMargin(), 0.0)));
        }
        return heights;
    }
}
