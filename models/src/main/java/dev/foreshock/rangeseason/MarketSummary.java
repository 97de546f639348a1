package dev.foreshock.rangeseason;

import dev.foreshock.rangeseason.RunningAverages.Average;
import dev.foreshock.window.ChunkedArray;
import dev.foreshock.window.FilterState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the filter has measured of a market: its hours, its seasons and its recent sizes. None of it depends on a prior,
 * so the priors can be fitted to its {@link ScaleRegressors}. Immutable.
 */
public final class MarketSummary {
    /** The first estimate of the size is the median of up to this many bars, so that one wild bar does not set it. */
    private static final int INITIAL_BARS = 9;

    private final long barLength;
    private final TradingHours hours;
    private final Seasonality seasons;
    private final RunningAverages averages;
    private double @Nullable [] averageFeatures;

    private MarketSummary(long barLength, TradingHours hours, Seasonality seasons, RunningAverages averages) {
        this.barLength = barLength;
        this.hours = hours;
        this.seasons = seasons;
        this.averages = averages;
    }

    /**
     * Returns a summary that is ready to take these bars from the first on, or empty if none of them moved.
     *
     * @param barLength in milliseconds
     */
    public static Optional<MarketSummary> before(List<BarMove> moves, long barLength) {
        double[] sizes = moves.stream()
                .mapToDouble(BarMove::size)
                .filter(size -> size > 0)
                .limit(INITIAL_BARS)
                .toArray();
        if (sizes.length == 0) {
            return Optional.empty();
        }
        Arrays.sort(sizes);
        return Optional.of(new MarketSummary(
                barLength,
                TradingHours.of(FilterState.EMPTY),
                Seasonality.of(FilterState.EMPTY, barLength),
                RunningAverages.startingAt(
                        sizes[(sizes.length - 1) / 2], moves.get(0).hasRange())));
    }

    static MarketSummary of(FilterState state) {
        long barLength = (long) state.value("bar.length");
        return new MarketSummary(
                barLength, TradingHours.of(state), Seasonality.of(state, barLength), RunningAverages.of(state));
    }

    void write(Map<String, Double> values, Map<String, ChunkedArray> tables) {
        values.put("bar.length", (double) barLength);
        hours.write(values, tables);
        seasons.write(tables);
        averages.write(values);
    }

    public boolean isIntraday() {
        return barLength < TradingHours.DAY;
    }

    /** Returns the share of recent bars that had a high and a low. */
    public double rangeShare() {
        return averages.get(Average.RANGE_SHARE);
    }

    double bars() {
        return averages.bars();
    }

    /** Returns the regressors of that many coming returns, at the times that those are expected. */
    public List<ScaleRegressors> ahead(int steps) {
        List<ScaleRegressors> ahead = new ArrayList<>();
        long end = hours.end();
        while (ahead.size() < steps) {
            BarPlace place = hours.nextPlace(end, barLength);
            ahead.add(regressors(hours.isEmpty() ? SeasonFactor.NONE : seasons.at(place)));
            end = place.start() + barLength;
        }
        return ahead;
    }

    ExpectedBar expectedBar() {
        if (hours.isEmpty()) {
            return ExpectedBar.ORDINARY;
        }
        BarPlace place = hours.nextPlace(hours.end(), barLength);
        return new ExpectedBar(Duration.ofMillis(place.closedFor()), isIntraday() ? seasons.timeOfDayFactor(place) : 1);
    }

    /** Returns the regressors of the next return, now that its time is known. A closure may have been unforeseen. */
    public ScaleRegressors at(BarMove next) {
        return regressors(isTimed(next) ? seasons.at(hoursAfter(next).lastPlace(barLength)) : SeasonFactor.NONE);
    }

    /** Returns by how much the next bar is usually larger for its time of day, which is 1 unless it is intraday. */
    public double timeOfDayFactor(BarMove next) {
        return isIntraday() && isTimed(next)
                ? seasons.timeOfDayFactor(hoursAfter(next).lastPlace(barLength))
                : 1;
    }

    public MarketSummary after(BarMove move) {
        if (!isTimed(move)) {
            return new MarketSummary(barLength, hours, seasons, averages.after(move, SeasonFactor.NONE));
        }
        TradingHours later = hoursAfter(move);
        BarPlace place = later.lastPlace(barLength);
        SeasonFactor season = seasons.at(place);
        // The reference must not follow the season itself, and so spans at least a day or so.
        double reference = averages.size(barLength < TradingHours.HOUR ? Average.SIZE_100 : Average.SIZE_24);
        return new MarketSummary(
                barLength, later, seasons.after(place, move.size(season) / reference), averages.after(move, season));
    }

    private boolean isTimed(BarMove move) {
        return !Double.isNaN(move.time()) && barLength <= TradingHours.DAY;
    }

    private TradingHours hoursAfter(BarMove move) {
        return hours.after((long) move.time(), barLength);
    }

    private ScaleRegressors regressors(SeasonFactor season) {
        if (averageFeatures == null) {
            averageFeatures = ScaleFeature.ofAverages(averages);
        }
        return new ScaleRegressors(averages.level() * season.value(), ScaleFeature.values(averageFeatures, season));
    }
}
