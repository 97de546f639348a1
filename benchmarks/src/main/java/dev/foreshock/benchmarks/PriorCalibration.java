package dev.foreshock.benchmarks;

import dev.foreshock.benchmarks.PooledScaleRegression.ObservedReturn;
import dev.foreshock.engine.Observation;
import dev.foreshock.rangeseason.BarMove;
import dev.foreshock.rangeseason.MarketSummary;
import dev.foreshock.rangeseason.ScalePrior;
import dev.foreshock.rangeseason.ScalePriors;
import dev.foreshock.rangeseason.ScaleRegressors;
import dev.foreshock.records.Bar;
import dev.foreshock.window.BarWindow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Fits the priors of the range-and-season filter to a panel, and prints the table that {@code PooledPriors} holds. */
public final class PriorCalibration {
    private static final long SEED = 20_261_224;
    /** About this many bars are drawn from each series, so that a long file counts for no more than a short one. */
    private static final double BARS_PER_SERIES = 4000;

    private static final int SKIPPED_BARS = 20;

    private PriorCalibration() {}

    public static void main(String[] arguments) {
        System.out.println(fit(PanelSeries.readAll(Path.of(arguments[0]))).format());
    }

    static ScalePriors fit(List<PanelSeries> panel) {
        List<PanelSeries> daily =
                panel.stream().filter(series -> !series.isIntraday()).toList();
        List<PanelSeries> intraday =
                panel.stream().filter(PanelSeries::isIntraday).toList();
        return new ScalePriors(fit(daily, false), fit(daily, true), fit(intraday, false), fit(intraday, true));
    }

    private static ScalePrior fit(List<PanelSeries> kind, boolean ranges) {
        List<List<ObservedReturn>> byStep = new ArrayList<>();
        ScalePrior.STEPS.forEach(step -> byStep.add(new ArrayList<>()));
        for (PanelSeries series : kind) {
            addReturns(ranges ? series : series.closesOnly(), ranges, byStep);
        }
        List<PooledScaleRegression> fits =
                byStep.stream().map(PooledScaleRegression::new).toList();
        return new ScalePrior(
                fits.get(0).degreesOfFreedom(),
                fits.stream().map(PooledScaleRegression::weights).toArray(double[][]::new));
    }

    /** Draws bars of the series, and adds the return at each of the steps after them, with its regressors then. */
    private static void addReturns(PanelSeries series, boolean ranges, List<List<ObservedReturn>> byStep) {
        UniformRandomProvider random =
                SimulatedReturns.random(SEED + series.name().hashCode());
        List<BarMove> moves = moves(series.bars());
        MarketSummary market =
                MarketSummary.before(moves, series.barLength().toMillis()).orElseThrow();
        int farthest = ScalePrior.STEPS.get(ScalePrior.STEPS.size() - 1);
        for (int t = 0; t + farthest <= moves.size(); t++) {
            boolean drawn = random.nextDouble() < BARS_PER_SERIES / moves.size();
            if (drawn && t >= SKIPPED_BARS && (!ranges || market.rangeShare() > 0.9)) {
                List<ScaleRegressors> ahead = market.ahead(farthest);
                for (int i = 0; i < byStep.size(); i++) {
                    byStep.get(i)
                            .add(new ObservedReturn(
                                    ahead.get(ScalePrior.STEPS.get(i) - 1),
                                    moves.get(t + ScalePrior.STEPS.get(i) - 1).change()));
                }
            }
            market = market.after(moves.get(t));
        }
    }

    static List<BarMove> moves(List<Bar> bars) {
        List<BarMove> moves = new ArrayList<>();
        BarWindow window = BarWindow.EMPTY;
        for (Bar bar : bars) {
            window = window.append(Observation.of(bar).row(List.of()), 2);
            if (window.size() > 1) {
                moves.add(BarMove.of(window, window.end() - 1, true));
            }
        }
        return moves;
    }
}
