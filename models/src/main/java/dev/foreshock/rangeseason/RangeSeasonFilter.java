package dev.foreshock.rangeseason;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.Vectors;
import dev.foreshock.window.ChunkedArray;
import dev.foreshock.window.FilterState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * An online regression of each return's log scale on averages of the recent bars' ranges and on the season, in the
 * manner of Corsi's HAR model and of Engle and Sokalska's multiplicative component GARCH. Immutable.
 */
public final class RangeSeasonFilter implements FilterState.Source {
    // Along a path the scale is multiplied by a factor that starts at 1, and that each error moves as in GARCH.
    private static final double SIZE_FEEDBACK = 0.17;
    /** Times the weights of the short trends, this is by how much an error of 1 moves the scale in its direction. */
    private static final double LEVERAGE_FEEDBACK = 0.18;

    private static final double PERSISTENCE = 0.9;
    /** The regression gives a later scale's median, which lies below its mean. */
    private static final double MEAN_FACTOR = 1.06;

    private static final double LARGEST_FEEDBACK_ERROR = 5;
    private static final double LEAST_FACTOR = 0.3;

    private final ScalePriors priors;
    private final ScalePrior prior;
    private final MarketSummary market;
    private final ScaleRegression regression;

    private RangeSeasonFilter(ScalePriors priors, MarketSummary market, ScaleRegression regression) {
        this.priors = priors;
        this.market = market;
        this.regression = regression;
        prior = priors.of(market);
    }

    /** Returns a filter that has learnt nothing beyond its priors. */
    public static RangeSeasonFilter start(ScalePriors priors, MarketSummary market) {
        return new RangeSeasonFilter(priors, market, ScaleRegression.of(FilterState.EMPTY));
    }

    public static RangeSeasonFilter of(ScalePriors priors, FilterState state) {
        return state.source(RangeSeasonFilter.class)
                .filter(filter -> filter.priors.equals(priors))
                .orElseGet(() -> new RangeSeasonFilter(priors, MarketSummary.of(state), ScaleRegression.of(state)));
    }

    public boolean isIntraday() {
        return market.isIntraday();
    }

    public ExpectedBar expectedBar() {
        return market.expectedBar();
    }

    public FilterState state() {
        return new FilterState(this);
    }

    @Override
    public void write(Map<String, Double> values, Map<String, ChunkedArray> tables) {
        market.write(values, tables);
        regression.write(values);
    }

    /**
     * A filter after one more bar.
     *
     * @param scale that of the bar's return, from the earlier bars and the bar's own time
     * @param season by how much bars at its time of day are usually larger
     */
    public record FilterStep(RangeSeasonFilter filter, double scale, double season) {}

    public FilterStep after(BarMove move) {
        ScaleRegressors regressors = market.at(move);
        double scale = regressors.scale(regression.weights(prior, 1));
        double error = move.change() / scale;
        return new FilterStep(
                new RangeSeasonFilter(
                        priors,
                        market.after(move),
                        regression.after(prior, regressors.features(), error, market.bars())),
                scale,
                market.timeOfDayFactor(move));
    }

    /** Returns the scales of the next returns. */
    public double[] scales(int steps) {
        List<ScaleRegressors> ahead = market.ahead(steps);
        double[] scales = new double[steps];
        Arrays.setAll(scales, i -> ahead.get(i).scale(regression.weights(prior, i + 1)));
        return scales;
    }

    /** Returns a forecaster of the returns over their scales that has no mean model. */
    public Forecaster errors() {
        return regression.errors(prior);
    }

    /** Returns a forecaster of the returns, given one of the returns over their scales and the {@link #scales}. */
    public Forecaster returns(Forecaster errors, IntToDoubleFunction scaleAtStep) {
        double meanSize = regression.errors(prior).meanAbsolute();
        double[] weights = regression.weights(prior, 1);
        double leverage =
                LEVERAGE_FEEDBACK * (weights[ScaleFeature.TREND_2.index()] + weights[ScaleFeature.TREND_8.index()]);
        return new TransformedForecaster(errors, 0, scaleAtStep.applyAsDouble(1), count -> {
            double[] factors = new double[count];
            Arrays.fill(factors, 1);
            int[] step = {0};
            return values -> {
                double scale = scaleAtStep.applyAsDouble(++step[0]);
                for (int i = 0; i < count; i++) {
                    double error = Vectors.clamp(values[i], LARGEST_FEEDBACK_ERROR);
                    double response = SIZE_FEEDBACK * (Math.abs(error) - meanSize) + leverage * error;
                    values[i] *= scale * factors[i];
                    double factor = (1 - PERSISTENCE) * MEAN_FACTOR + (PERSISTENCE + response) * factors[i];
                    factors[i] = factor < LEAST_FACTOR ? LEAST_FACTOR : factor;
                }
            };
        });
    }
}
