package dev.foreshock.pool;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Noise;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.Transformed;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.likelihood.Units;
import dev.foreshock.mar.MarModel;
import dev.foreshock.var.VarModel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** One window of a series in each of the forms that a member is fitted to, and the members' forecasts from it. */
final class Window {
    private static final double MANY_ZEROS = 0.12;

    final double[] levels;
    final double[] returns;
    final GarchModel garch;
    /** Of each return, and of the next. */
    final double[] scales;

    final double[] standardisedReturns;

    private final Recipe recipe;
    private final double[][] companions;
    private final double[] standardisedLevels;
    private final IntToDoubleFunction trend;
    private final double[] detrended;
    private final Fitter fitter;

    /** The values are the series' own and then those of any regressors or basket members. */
    Window(Recipe recipe, double[][] values, Fitter fitter) {
        this.recipe = recipe;
        this.fitter = fitter;
        levels = values[0];
        companions = Arrays.copyOfRange(values, 1, values.length);
        Units.requireMovement(levels);
        returns = Vectors.differences(levels);
        garch = fitter.model(Slot.garch(returns));
        requireSpread();
        scales = garch.scales(returns);
        standardisedReturns = GarchModel.standardise(returns, scales);
        standardisedLevels = Vectors.runningSum(standardisedReturns);
        trend = recipe.detrending().trend(levels);
        detrended = new double[levels.length];
        Arrays.setAll(detrended, t -> levels[t] - trend.applyAsDouble(t));
    }

    Slot<?> slot(Member member) {
        return switch (member) {
            case GARCH -> Slot.garch(returns);
            case MAR, MAR_GARCH, MARX -> marSlot(member);
            case ARMA, ARMA_GARCH -> armaSlot(member);
            case VAR -> varSlot();
        };
    }

    /** Of the change from the last level. */
    Forecaster forecaster(Member member, Precision precision, long seed) {
        return switch (member) {
            case GARCH -> scaled(Noise.of(garch.law(), precision));
            case MAR, MARX ->
                Transformed.shifted(
                        fitter.model(marSlot(member))
                                .forecaster(marSeries(member), precision, seed, regressors(member)),
                        step -> trend.applyAsDouble(levels.length - 1 + step) - last(levels));
            case MAR_GARCH ->
                scaled(Transformed.differenced(
                        fitter.model(marSlot(member)).forecaster(standardisedLevels, precision, seed),
                        last(standardisedLevels)));
            case ARMA -> Transformed.cumulated(fitter.model(armaSlot(member)).forecaster(returns, precision, seed), 0);
            case ARMA_GARCH -> scaled(fitter.model(armaSlot(member)).forecaster(standardisedReturns, precision, seed));
            case VAR ->
                Transformed.shifted(
                        fitter.model(varSlot()).forecaster(0, basket(), precision, seed), step -> -last(levels));
        };
    }

    double[] detrended() {
        return detrended;
    }

    /** By how much the trend moves in that many steps. */
    double drift(int steps) {
        return trend.applyAsDouble(levels.length - 1 + steps) - trend.applyAsDouble(levels.length - 1);
    }

    /** Well short of an unbounded likelihood, a t law can already shrink onto the zero returns and grow absurd tails. */
    private void requireSpread() {
        long zeros = Arrays.stream(returns).filter(value -> value == 0).count();
        if (zeros > MANY_ZEROS * returns.length && garch.law().degreesOfFreedom() < 2) {
            throw new UnfittableException("A thin market: " + zeros + " of the " + levels.length
                    + " values equal the one before, and the fit collapses onto them. Use longer bars.");
        }
    }

    private Forecaster scaled(Forecaster standardised) {
        return Transformed.cumulated(garch.forecaster(standardised, last(scales)), 0);
    }

    private Slot<MarModel> marSlot(Member member) {
        String of = member == Member.MAR_GARCH ? "s" : recipe.detrending().name();
        return Slot.mar(recipe.mar(), of, marSeries(member), regressors(member));
    }

    private double[] marSeries(Member member) {
        if (member == Member.MAR_GARCH) {
            return standardisedLevels;
        }
        return member == Member.MARX && recipe.logs() ? Arrays.copyOfRange(detrended, 1, detrended.length) : detrended;
    }

    private double[][] regressors(Member member) {
        if (member != Member.MARX) {
            return new double[0][];
        }
        requireCompanions();
        return recipe.logs()
                ? Arrays.stream(companions).map(Vectors::differences).toArray(double[][]::new)
                : companions;
    }

    private Slot<ArmaModel> armaSlot(Member member) {
        boolean standardised = member == Member.ARMA_GARCH;
        return Slot.arma(recipe.arma(), standardised, standardised ? standardisedReturns : returns);
    }

    private Slot<VarModel> varSlot() {
        return Slot.basket(recipe.varOrder(), basket());
    }

    private double[][] basket() {
        requireCompanions();
        return Stream.concat(Stream.of(new double[][] {levels}), Arrays.stream(companions))
                .toArray(double[][]::new);
    }

    private void requireCompanions() {
        if (companions.length == 0) {
            throw new UnfittableException("Its regressors or basket members lack too many bars.");
        }
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
