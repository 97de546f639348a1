package dev.foreshock.volatility;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.rangeseason.BarMove;
import dev.foreshock.rangeseason.MarketSummary;
import dev.foreshock.rangeseason.RangeSeasonFilter;
import dev.foreshock.rangeseason.ScalePriors;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.FilterState;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.WindowFits;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Takes the scales from a {@link RangeSeasonFilter}, which writes each bar's own into a column of the window. */
public record RangeSeasonVolatility(ScalePriors priors) implements OnlineVolatility {
    public static final String ID = "range-season";
    /** The filter starts when the window has this many bars. */
    public static final int FEWEST_BARS = 10;

    /** This many coming scales are computed at once, and more only if they are asked for. */
    private static final int USUAL_STEPS = 10;

    private static final String SCALE_COLUMN = "scale:" + ID;

    /** Holds the season factor of each intraday bar. Longer bars have no such column. */
    static final String SEASON_COLUMN = "season:" + ID;
    /** A mean model sees no scaled return beyond this, which bounds the influence of a gap or a split on it. */
    private static final double LARGEST_SCALED_RETURN = 8;

    @Override
    public String id() {
        return ID;
    }

    /** Without a state it starts from the window's first row, so a window from before an upgrade warms it at once. */
    @Override
    public Optional<FilterUpdate> update(
            @Nullable FilterState state, BarWindow window, boolean logs, Duration barLength) {
        if (state != null) {
            BarMove move = BarMove.of(window, window.end() - 1, logs);
            return Optional.of(take(RangeSeasonFilter.of(priors, state), List.of(move), window));
        }
        if (window.size() < FEWEST_BARS) {
            return Optional.empty();
        }
        List<BarMove> moves = LongStream.range(window.start() + 1, window.end())
                .mapToObj(row -> BarMove.of(window, row, logs))
                .toList();
        return MarketSummary.before(moves, barLength.toMillis())
                .map(market -> take(RangeSeasonFilter.start(priors, market), moves, window));
    }

    @Override
    public ScaledSeries scale(WindowFits fits) {
        FilterState state = fits.filterState(ID)
                .orElseThrow(() -> new UnfittableException("The range-and-season filter has not started."));
        return new FilteredSeries(RangeSeasonFilter.of(priors, state), fits.series());
    }

    private static FilterUpdate take(RangeSeasonFilter start, List<BarMove> moves, BarWindow window) {
        RangeSeasonFilter filter = start;
        double[] scales = new double[moves.size()];
        Arrays.fill(scales, Double.NaN);
        double[] seasons = scales.clone();
        for (int t = 0; t < scales.length; t++) {
            // A price that has no logarithm is skipped. The series is degenerate until it has left the window.
            if (Double.isFinite(moves.get(t).change())) {
                RangeSeasonFilter.FilterStep step = filter.after(moves.get(t));
                filter = step.filter();
                scales[t] = step.scale();
                seasons[t] = step.season();
            }
        }
        BarWindow scaled = window.withLatest(SCALE_COLUMN, scales);
        return new FilterUpdate(
                filter.state(),
                filter.isIntraday() ? scaled.withLatest(SEASON_COLUMN, seasons) : scaled,
                Optional.of(filter.expectedBar()));
    }

    private static final class FilteredSeries implements ScaledSeries {
        private final RangeSeasonFilter filter;
        private final double[] scales;
        private final double[] returns;
        private final double[] levels;
        private double[] comingScales;

        FilteredSeries(RangeSeasonFilter filter, ModelledSeries series) {
            this.filter = filter;
            comingScales = filter.scales(USUAL_STEPS);
            double[] byRow = series.bars().column(SCALE_COLUMN);
            scales = Arrays.copyOfRange(byRow, 1, byRow.length + 1);
            scales[scales.length - 1] = comingScales[0];
            // The gap of an ordinary night may count as a level shift, but is an ordinary error on the night's scale.
            double[] observed = series.observedReturns();
            returns = new double[observed.length];
            for (int t = 0; t < returns.length; t++) {
                returns[t] = Vectors.clamp(observed[t] / scales[t], LARGEST_SCALED_RETURN);
            }
            levels = Vectors.runningSum(returns);
        }

        @Override
        public String id() {
            return ID;
        }

        @Override
        public double[] scales() {
            return scales;
        }

        @Override
        public double[] returns() {
            return returns;
        }

        @Override
        public double[] levels() {
            return levels;
        }

        @Override
        public Forecaster unscaleReturns(Forecaster ofReturns) {
            return TransformedForecaster.cumulated(filter.returns(ofReturns, this::comingScale), 0);
        }

        @Override
        public Optional<JointErrors> jointErrors() {
            return Optional.of(new JointErrors(StudentT.FAMILY, filter.errors(), null));
        }

        private double comingScale(int step) {
            if (step > comingScales.length) {
                comingScales = filter.scales(2 * step);
            }
            return comingScales[step - 1];
        }
    }
}
