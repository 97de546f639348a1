package dev.foreshock.input.checks;

import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStep;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out a close that cannot be a price among its neighbours: a zero or a number such as -99.99 that lies far from
 * them, or their own price with its sign flipped. Any other price at or below zero is real, as WTI's was in April 2020.
 * Placeholders for the open, high or low are treated as missing.
 */
final class PlaceholderFilter implements QuoteStep {
    private final SeriesSurvey survey;
    private final RecentMoves moves;
    private final FileAccount account;
    private final QuoteStep next;

    /** The last real close; at the start, the first one. */
    private double level;

    /** A doubtful quote that waits for the one after it. */
    private @Nullable Quote doubtful;

    PlaceholderFilter(SeriesSurvey survey, FileAccount account, QuoteStep next) {
        this.survey = survey;
        this.account = account;
        this.next = next;
        moves = survey.recentMoves();
        level = survey.firstPrice();
    }

    @Override
    public void add(Quote quote) {
        boolean placeholder = NumberParser.isPlaceholder(quote.close());
        settle(placeholder ? level : quote.close());
        if (placeholder || (quote.close() < 0 && level > 0 && survey.isMostlyPositive())) {
            doubtful = quote;
        } else {
            accept(quote);
        }
    }

    @Override
    public void finish() {
        settle(level);
        next.finish();
    }

    private void settle(double following) {
        Quote quote = doubtful;
        doubtful = null;
        if (quote == null) {
            return;
        }
        double close = quote.close();
        if (isPlaceholderBeside(close, level) && isPlaceholderBeside(close, following)) {
            drop(
                    quote,
                    "with a placeholder for the price",
                    "a 0, or a number such as -99.99, is taken for a missing price.");
        } else if (close < 0
                && moves.areFarApart(level, 0)
                && isMirrorOf(close, level)
                && isMirrorOf(close, Math.abs(following))) {
            drop(quote, "with a flipped sign", "a price with a flipped sign is left out.");
            level = -close;
        } else {
            accept(quote);
        }
    }

    private boolean isPlaceholderBeside(double value, double neighbour) {
        boolean otherMagnitude = value / neighbour < 0.5 || value / neighbour > 2;
        return NumberParser.isPlaceholder(value) && otherMagnitude && moves.areFarApart(value, neighbour);
    }

    private boolean isMirrorOf(double value, double neighbour) {
        return !moves.areFarApart(-value, neighbour) && Math.abs(value + neighbour) < 0.25 * neighbour;
    }

    private void drop(Quote quote, String reason, String warning) {
        account.skip(reason, quote.line());
        account.warn(warning + " Give --keep-placeholders if it is real.", quote.line());
    }

    private void accept(Quote quote) {
        level = quote.close();
        moves.add(level);
        if (level <= 0 && survey.isSeldomNegative() && !(survey.firstPrice() < 0)) {
            account.warn("a price at or below zero is taken as real.", quote.line());
        }
        next.add(withRealRange(quote));
    }

    private Quote withRealRange(Quote bar) {
        boolean noOpen = isUnknown(bar.open(), bar);
        boolean noHigh = isUnknown(bar.high(), bar);
        boolean noLow = isUnknown(bar.low(), bar);
        if (!noOpen && !noHigh && !noLow) {
            return bar;
        }
        account.warn(
                "a 0, or a number such as -99.99, is taken for a missing open, high or low, which is made from the close.",
                bar.line());
        double open = noOpen ? bar.close() : bar.open();
        return bar.withRange(
                open,
                noHigh ? Math.max(open, bar.close()) : bar.high(),
                noLow ? Math.min(open, bar.close()) : bar.low());
    }

    private boolean isUnknown(double value, Quote bar) {
        return value != bar.close()
                && (isPlaceholderBeside(value, bar.close()) || (value == 0 && bar.high() < bar.close()));
    }
}
