package dev.foreshock.pool;

import dev.foreshock.bubble.Readings;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.forecast.Precision;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.verdict.ReturnFits;
import java.util.Map;
import java.util.function.Function;

/** Everything that is fitted to one window, warm from the maxima of the window before. */
public final class Analysis {
    private static final Precision PRECISION = Precision.STREAM;

    private final Refitter refitter;
    private final Window window;
    private final long seed;

    /** One member's likelihood, as fitted. */
    public record Fitted(String description, Maxima<?> maxima) {}

    /**
     * Fits the baseline, on which all else rests; the others follow on demand.
     *
     * @param values the series' own, then those of any regressors or basket members
     * @param turn counts bars, from a start that differs between series so that their full searches do not coincide
     * @param seed of every random draw
     * @throws UnfittableException if the window is degenerate
     */
    public Analysis(Recipe recipe, double[][] values, Map<String, Carried> before, long turn, long seed) {
        this.seed = seed;
        refitter = new Refitter(before, turn, recipe.searchEvery());
        window = new Window(recipe, values, refitter);
    }

    /**
     * The forecasters of an earlier analysis again, from its arguments and what it {@link #carried()}. Rebuilding them
     * to score them is cheaper than storing their densities.
     */
    public static Function<Member, Forecaster> recall(
            Recipe recipe, double[][] values, Map<String, Carried> carried, long seed) {
        Window window = new Window(recipe, values, Fitter.recalling(carried));
        return member -> window.forecaster(member, PRECISION, seed);
    }

    public Fitted fitted(Member member) {
        Slot<?> slot = window.slot(member);
        return new Fitted(slot.description(), refitter.maxima(slot));
    }

    /** Of the change from the last value. All members share their draws, so they differ by their models alone. */
    public Outlook outlook(Member member, int steps, int paths) {
        return Outlook.of(window.forecaster(member, PRECISION, seed), steps, paths, seed);
    }

    /** Always of order 1 with t errors, which is what the critical values hold for. */
    public ReturnFits returnFits() {
        return ReturnFits.of(
                window.returns,
                window.scales,
                true,
                (spec, y, standardised) ->
                        refitter.maxima(Slot.arma(spec, standardised, y)).highest());
    }

    /** Always from MAR(1,1) with t errors and no detrending, which is what the thresholds hold for. */
    public Readings bubbleReadings() {
        Slot<MarModel> slot = Slot.mar(MarSpec.of(1, 1), Detrending.NONE.name(), window.levels);
        return Readings.of(
                window.levels, window.standardisedReturns, refitter.maxima(slot).all());
    }

    /** The tail index of the errors, by the MAR fit that the bubble detector uses. */
    public double bubbleTailIndex() {
        return refitter.model(Slot.mar(MarSpec.of(1, 1), Detrending.NONE.name(), window.levels))
                .law()
                .tailIndex();
    }

    /** The series' values less their trend, if one is taken. */
    public double[] detrended() {
        return window.detrended();
    }

    /** By how much that trend moves in so many steps. */
    public double drift(int steps) {
        return window.drift(steps);
    }

    /** All that has been fitted so far, for the next bar. */
    public Map<String, Carried> carried() {
        return refitter.carried();
    }
}
