package dev.foreshock.input.checks;

import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.values.Quote;

/** What a first pass over one symbol's quotes, in time order, shows of the series as a whole. */
public final class SeriesSurvey {
    private final RecentMoves firstMoves = new RecentMoves();
    private final MarketHours hours = new MarketHours();
    private double firstPrice = Double.NaN;
    private long positive;
    private long negative;
    private long volumes;
    private long placeholderVolumes;

    public void add(Quote quote) {
        hours.add(quote);
        volumes += Double.isNaN(quote.volume()) ? 0 : 1;
        placeholderVolumes += hasPlaceholderVolume(quote) ? 1 : 0;
        if (NumberParser.isPlaceholder(quote.close())) {
            return;
        }
        positive += quote.close() > 0 ? 1 : 0;
        negative += quote.close() < 0 ? 1 : 0;
        firstPrice = Double.isNaN(firstPrice) ? quote.close() : firstPrice;
        if (!firstMoves.isFull()) {
            firstMoves.add(quote.close());
        }
    }

    static boolean hasPlaceholderVolume(Quote quote) {
        return quote.volume() < 0 && NumberParser.isPlaceholder(quote.volume());
    }

    /** Returns a tracker that starts from the series' first moves, so that it can judge the first rows too. */
    RecentMoves recentMoves() {
        return new RecentMoves(firstMoves);
    }

    /** The first close that is no placeholder, or NaN. A flipped sign is turned back. */
    double firstPrice() {
        return isMostlyPositive() ? Math.abs(firstPrice) : firstPrice;
    }

    /** Whether the values look like prices, rather than like returns or spreads, which are as often negative. */
    boolean isMostlyPositive() {
        return positive >= 2 * negative;
    }

    boolean isSeldomNegative() {
        return positive >= 20 * negative;
    }

    boolean hasOnlyPlaceholderVolumes() {
        return volumes > 2 && placeholderVolumes == volumes;
    }

    MarketHours hours() {
        return hours;
    }
}
