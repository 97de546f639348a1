package dev.foreshock.input.checks;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStep;
import dev.foreshock.settings.InputException;
import org.jspecify.annotations.Nullable;

/** Holds each row of one symbol against its neighbours in time. The rows that pass go on to the next step. */
public final class SeriesChecks implements QuoteStep {
    private static final double MIN_TICK_LEAP = 1.02;
    private final String symbol;
    private final boolean bars;
    private final SeriesSurvey survey;
    private final ReadOptions options;
    private final FileAccount account;
    private final LeapCheck leaps;
    private final PriceLevels levels;
    private final @Nullable BarCheck barCheck;
    private final QuoteStep next;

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
        barCheck = bars ? new BarCheck(survey.isSeldomNegative(), account) : null;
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
        if (barCheck != null) {
            barCheck.add(quote);
        }
        next.add(quote.volume() < 0 ? quote.withVolume(unsignedVolume(quote)) : quote);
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

    private void report(PriceLevels.AlternatingLevels levels) {
        String problem = "the prices of " + symbol + " leap to and fro between about " + describe(levels.one())
                + " and " + describe(levels.other()) + ", as those of two instruments do.";
        if (!bars && levels.certain() && options.symbolColumn() == null) {
            throw new InputException(
                    problem + " Name the column that tells them apart with --symbol-column, or split the file."
                            + " If they are one instrument, give --symbol-column none, or name the present symbol column.");
        }
        account.warn(problem + " If they are two, split the file or give --symbol-column.");
    }

    private static String describe(Quote quote) {
        return NumberParser.format(quote.close()) + " (line " + quote.line() + ")";
    }
}
