package dev.foreshock.input.checks;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStep;
import dev.foreshock.settings.InputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Holds each row of one symbol against its neighbours in time. The rows that pass go on to the next step. */
public final class SeriesChecks implements QuoteStep {
    public static final String WILD_TIME = "the time lies far from all others. The row is used as it stands.";

    private static final double MIN_TICK_LEAP = 1.02;
    private static final double MAX_WICK_RATIO = 8;

    /** No bar is longer than ten years. */
    private static final long MAX_GAP_MILLIS = Duration.ofDays(11 * 365).toMillis();

    /** A price may lie outside its bar's range by this fraction, which rounding explains. */
    private static final double RANGE_TOLERANCE = 1e-4;

    private final String symbol;
    private final boolean bars;
    private final SeriesSurvey survey;
    private final ReadOptions options;
    private final FileAccount account;
    private final LeapCheck leaps;
    private final PriceLevels levels;
    private final QuoteStep next;
    private @Nullable Quote last;
    private long rows;

    private SeriesChecks(
            String symbol,
            boolean bars,
            SeriesSurvey survey,
            ReadOptions options,
            FileAccount account,
            QuoteStep next) {
        this.symbol = symbol;
        this.bars = bars;
        this.survey = survey;
        this.options = options;
        this.account = account;
        this.next = next;
        leaps = new LeapCheck(symbol, bars, survey.recentMoves(), account);
        levels = new PriceLevels(bars ? LeapCheck.MIN_RATIO : MIN_TICK_LEAP);
    }

    /** Returns the step that leaves out placeholders, which comes before all others. */
    public static QuoteStep placeholders(
            SeriesSurvey survey, ReadOptions options, FileAccount account, QuoteStep next) {
        return options.keepPlaceholders() ? next : new PlaceholderFilter(survey, account, next);
    }

    /**
     * Returns the first of the checks that follow the placeholders.
     *
     * @param rowInterval the length of a row, or null if the rows are ticks
     */
    public static QuoteStep of(
            String symbol,
            @Nullable Interval rowInterval,
            SeriesSurvey survey,
            ReadOptions options,
            FileAccount account,
            QuoteStep next) {
        QuoteStep checks = new SeriesChecks(symbol, rowInterval != null, survey, options, account, next);
        return rowInterval == null
                ? checks
                : new FlatRowFilter(
                        survey.hours(), rowInterval.length().toDays() <= 1, options.flatRows(), account, checks);
    }

    @Override
    public void add(Quote quote) {
        if (survey.isSeldomNegative()) {
            leaps.add(quote);
            levels.add(quote);
        }
        if (bars && (isOutside(quote.open(), quote) || isOutside(quote.close(), quote))) {
            account.warn(
                    "the open or the close is not between the low and the high. The row is used as it stands.",
                    quote.line());
        }
        if (survey.isSeldomNegative()
                && (LeapCheck.ratio(quote.high(), Math.max(quote.open(), quote.close())) > MAX_WICK_RATIO
                        || LeapCheck.ratio(quote.low(), Math.min(quote.open(), quote.close())) > MAX_WICK_RATIO)) {
            account.warn(
                    "the high or the low is many times the open and the close, or a fraction of them. The row is used as it stands.",
                    quote.line());
        }
        if (bars && last != null && quote.time() - last.time() > MAX_GAP_MILLIS) {
            account.warn(WILD_TIME, rows == 1 ? last.line() : quote.line());
        }
        last = quote;
        rows++;
        next.add(quote.volume() < 0 ? quote.withVolume(unsignedVolume(quote)) : quote);
    }

    private static boolean isOutside(double price, Quote bar) {
        return Math.max(price - bar.high(), bar.low() - price) > RANGE_TOLERANCE * Math.abs(price);
    }

    /** Some exchanges sign a trade's size by its side, and some brokers write -1 where they have no volume. */
    private double unsignedVolume(Quote quote) {
        boolean unknown = SeriesSurvey.hasPlaceholderVolume(quote) && (bars || survey.hasOnlyPlaceholderVolumes());
        return unknown ? Double.NaN : -quote.volume();
    }

    @Override
    public void finish() {
        leaps.finish();
        levels.alternation().ifPresent(this::report);
        next.finish();
    }

    private void report(PriceLevels.Alternation levels) {
        String problem = "the prices of " + symbol + " leap to and fro between about "
                + LeapCheck.plain(levels.one().close()) + " (line "
                + levels.one().line() + ") and "
                + LeapCheck.plain(levels.other().close()) + " (line "
                + levels.other().line() + "), as those of two instruments do.";
        if (!bars && levels.certain() && options.symbolColumn() == null) {
            throw new InputException(
                    problem + " Name the column that tells them apart with --symbol-column, or split the file."
                            + " If they are one instrument, give --symbol-column none, or name the present symbol column.");
        }
        account.warn(problem + " If they are two, split the file or give --symbol-column.");
    }
}
