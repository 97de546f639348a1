package dev.foreshock.bars;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Tick;
import dev.foreshock.state.Origin;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks the values of ticks and ready-made bars, without using the symbol's state. Each check returns true if the
 * record is valid, and otherwise reports a {@link Rejection}. The rest of the package reports its rejections through
 * {@link #refuse} too.
 */
record TickValidator(String symbol, BarSettings settings, Consumer<Rejection> rejections) {
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

    boolean validate(Tick tick, @Nullable Origin origin, long now) {
        return validatePrice(tick.getPrice(), origin)
                && validateVolume(tick.getVolume(), origin)
                && validateTime(tick.getTime(), origin, now);
    }

    boolean validate(Bar bar, @Nullable Origin origin, long now) {
        if (!Double.isFinite(bar.getOpen()) || !Double.isFinite(bar.getHigh()) || !Double.isFinite(bar.getLow())) {
            return refuse(Cause.badValue, "The bar's open, high and low must be finite numbers.", origin);
        }
        if (!bar.getAsOf().isAfter(bar.getTime()) || bar.getAsOf().isAfter(LATEST)) {
            return refuse(Cause.badValue, "The bar's end, asOf, must follow its start and precede 9999.", origin);
        }
        return validatePrice(bar.getClose(), origin)
                && validateVolume(bar.getVolume(), origin)
                && validateTime(bar.getTime(), origin, now);
    }

    /** Reports a rejection. Returns false, so that a failed check can return the result. */
    boolean refuse(Cause cause, String message, @Nullable Origin origin) {
        rejections.accept(new Rejection(symbol, cause, message, origin));
        return false;
    }

    private boolean validatePrice(double price, @Nullable Origin origin) {
        if (!Double.isFinite(price)) {
            return refuse(Cause.badValue, "The price is " + price + ", not a finite number.", origin);
        }
        return price > 0
                || !settings.positiveOnly()
                || refuse(
                        Cause.nonPositive,
                        "The price " + price + " has no logarithm. If it is real, change the setting transform to"
                                + " none for " + symbol + ".",
                        origin);
    }

    private boolean validateVolume(@Nullable Double volume, @Nullable Origin origin) {
        return volume == null
                || Double.isFinite(volume)
                || refuse(Cause.badValue, "The volume is " + volume + ", not a finite number.", origin);
    }

    private boolean validateTime(Instant time, @Nullable Origin origin, long now) {
        if (time.isBefore(EARLIEST)) {
            return refuse(Cause.badValue, "The time " + time + " precedes the year 1.", origin);
        }
        return (time.isBefore(LATEST) && time.toEpochMilli() - settings.future().toMillis() <= now)
                || refuse(
                        Cause.future,
                        "The time " + time + " lies in the future. Check its unit and the sender's clock, or raise"
                                + " bar.future.",
                        origin);
    }
}
