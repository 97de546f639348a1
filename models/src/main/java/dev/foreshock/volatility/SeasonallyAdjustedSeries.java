package dev.foreshock.volatility;

import dev.foreshock.rangeseason.BarMove;
import dev.foreshock.rangeseason.MarketSummary;
import dev.foreshock.window.LevelShifts;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.WindowFits;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.ranking.NaNStrategy;

/**
 * A window whose returns are divided by the season factors of the {@link RangeSeasonVolatility}, so that neither the
 * time of day nor the night looks like dependence or like a run. The arrays are shared, and must not be changed.
 */
public final class SeasonallyAdjustedSeries {
    private static final double PERCENT_WITHIN_ONE_DEVIATION = 68.27;

    private final boolean adjusted;
    private final double[] levels;
    private final double[] returns;

    private SeasonallyAdjustedSeries(boolean adjusted, double[] levels, double[] returns) {
        this.adjusted = adjusted;
        this.levels = levels;
        this.returns = returns;
    }

    /** Returns the window as it is if its bars are not intraday, or if the filter is not in use. */
    public static SeasonallyAdjustedSeries of(WindowFits fits) {
        return fits.shared("seasonally-adjusted", SeasonallyAdjustedSeries.class, () -> adjust(fits.series()));
    }

    /**
     * Adjusts the returns of a whole file of intraday bars, each by the season that was learnt from those before it.
     *
     * @param times the start of each return's bar
     */
    public static double[] adjustedReturns(double[] returns, List<Instant> times, Duration barLength) {
        List<BarMove> moves = IntStream.range(0, returns.length)
                .mapToObj(t -> new BarMove((double) times.get(t).toEpochMilli(), returns[t], Math.abs(returns[t]), 0))
                .toList();
        MarketSummary market = MarketSummary.before(moves, barLength.toMillis()).orElse(null);
        double[] adjusted = returns.clone();
        for (int t = 0; market != null && t < adjusted.length; t++) {
            adjusted[t] /= market.timeOfDayFactor(moves.get(t));
            market = market.after(moves.get(t));
        }
        return adjusted;
    }

    private static SeasonallyAdjustedSeries adjust(ModelledSeries series) {
        if (Double.isNaN(series.bars().last(RangeSeasonVolatility.SEASON_COLUMN))) {
            return new SeasonallyAdjustedSeries(false, series.levels(), series.returns());
        }
        double[] seasons = series.bars().column(RangeSeasonVolatility.SEASON_COLUMN);
        // Level shifts are sought only after the adjustment, because the gap of an ordinary night is none.
        double[] observed = series.observedReturns();
        double[] levels = new double[seasons.length];
        for (int t = 1; t < levels.length; t++) {
            levels[t] = levels[t - 1] + observed[t - 1] / (Double.isNaN(seasons[t]) ? 1 : seasons[t]);
        }
        return new SeasonallyAdjustedSeries(true, levels, LevelShifts.bound(levels));
    }

    /** Returns false if the series is the window as it is, so that it can share the members' fits. */
    public boolean isAdjusted() {
        return adjusted;
    }

    /** Returns the size that 68.27% of the returns stay below, which for a normal law is the standard deviation. */
    public double usualVolatility() {
        double[] sizes = new double[returns.length];
        Arrays.setAll(sizes, t -> Math.abs(returns[t]));
        return new Percentile().withNaNStrategy(NaNStrategy.FIXED).evaluate(sizes, PERCENT_WITHIN_ONE_DEVIATION);
    }

    public double[] levels() {
        return levels;
    }

    public double[] returns() {
        return returns;
    }
}
