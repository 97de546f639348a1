package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleEpisode;
import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.bubble.PriceRun;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Direction;
import dev.foreshock.window.BarWindow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The sentences of a bubble alert, which are for a trader. The statistics are in the alert's evidence. */
final class BubbleMessages {
    private static final MathContext PRICE_DIGITS = new MathContext(6);
    private static final MathContext ROUGH_DIGITS = new MathContext(2);
    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.YEARS, ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES);

    /** A time is given in the largest unit of which it has this many. */
    private static final int FEWEST_UNITS = 3;

    /** A move of fewer standard deviations is not unusual by its size. */
    private static final double ORDINARY_DEVIATIONS = 2;

    private BubbleMessages() {}

    /** Says how far the price has run from the change {@code toBase}, and in how long. */
    static String run(PriceRun run, boolean explosive, double toBase, PriceScale scale, BarWindow window) {
        return "The price has %s%s%s in %s, from %s to %s."
                .formatted(
                        run.upward() ? "risen" : "fallen",
                        explosive ? " explosively" : "",
                        scale.shareSince(toBase)
                                .map(share -> " by " + percent(share))
                                .orElse(""),
                        duration(window, run.bars()),
                        price(scale.price(toBase)),
                        price(scale.price()));
    }

    static String size(double deviations) {
        return String.format(
                Locale.ROOT,
                "That is %.1f times its usual move in such a time%s.",
                deviations,
                deviations < ORDINARY_DEVIATIONS ? ", so it is the shape of the run that stands out" : "");
    }

    static String rarity(double falseAlarms) {
        return String.format(
                Locale.ROOT,
                "Chance alone gives such an alert at most once in %,d bars.",
                new BigDecimal(1000 / falseAlarms, ROUGH_DIGITS).longValue());
    }

    static String touch(Alert alert, int steps) {
        double chance = Objects.requireNonNull(alert.getTouchProbability());
        return "The chance of a close at or %s %s within %s is %s."
                .formatted(
                        alert.getDirection() == Direction.up ? "below" : "above",
                        price(Objects.requireNonNull(alert.getCrashLevel())),
                        count(steps, "bar"),
                        chance < 0.01 ? "under 1%" : chance > 0.99 ? "over 99%" : Math.round(100 * chance) + "%");
    }

    static String closing(BubbleEpisode episode, double level, PriceScale scale) {
        String extreme = price(scale.price(episode.extreme() - level));
        return episode.hasBurstAt(level)
                ? "The bubble has burst: the price has given back half of a run that had reached " + extreme + "."
                : "The run has ended: it reached %s, and the price is now %s. For %d bars it has gone no farther, and no detector has been near its threshold."
                        .formatted(extreme, price(scale.price()), EpisodeTracker.QUIET_BARS);
    }

    static String watchClosing(BubbleStage stage) {
        return stage == BubbleStage.ALERT
                ? "The watch has ended, because an alert has opened."
                : "The watch has ended: for " + EpisodeTracker.QUIET_BARS + " bars there has been no cause for it.";
    }

    /** Counts in bars where the window does not know the time, as in rows from release 0.1.0. */
    private static String duration(BarWindow window, int bars) {
        double millis = window.last(BarWindow.TIME) - window.get(BarWindow.TIME, window.end() - 1 - bars);
        if (Double.isNaN(millis)) {
            return count(bars, "bar");
        }
        ChronoUnit unit = UNITS.stream()
                .filter(each -> millis >= FEWEST_UNITS * each.getDuration().toMillis())
                .findFirst()
                .orElse(ChronoUnit.SECONDS);
        String plural = unit.name().toLowerCase(Locale.ROOT);
        return count(Math.round(millis / unit.getDuration().toMillis()), plural.substring(0, plural.length() - 1));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A fall short of the whole price is never rounded to 100%. */
    private static String percent(double share) {
        double size = 100 * Math.abs(share);
        if (share < -0.99) {
            return "over 99%";
        }
        return size < 10
                ? new BigDecimal(size, ROUGH_DIGITS).toPlainString() + "%"
                : String.format(Locale.ROOT, "%,.0f%%", size);
    }

    private static String price(double price) {
        return new BigDecimal(price, PRICE_DIGITS).stripTrailingZeros().toPlainString();
    }
}
