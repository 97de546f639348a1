package dev.foreshock.input.container;

import dev.foreshock.input.ReadOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;

/** Writes the numbers and times of a binary format as text that the later stages can read in only one way. */
final class TypedCells {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);
    private static final int MAX_PLAIN_SCALE = 40;

    private final char decimalMark;

    TypedCells(ReadOptions options) {
        decimalMark = Objects.requireNonNullElse(options.decimalMark(), '.');
    }

    String number(double value) {
        return Double.isFinite(value) ? number(BigDecimal.valueOf(value)) : nonFinite(value);
    }

    /** Writes a float by its own shortest digits, so that 10.1 does not become 10.100000381. A whole one is exact. */
    String number(float value) {
        return Float.isFinite(value) && value % 1 != 0
                ? number(new BigDecimal(Float.toString(value)))
                : number((double) value);
    }

    String number(BigDecimal value) {
        BigDecimal shortest = value.stripTrailingZeros();
        // Three decimals could be read as a group of thousands, so a fourth is added.
        BigDecimal clear = shortest.scale() == 3 ? shortest.setScale(4, RoundingMode.UNNECESSARY) : shortest;
        return (Math.abs(clear.scale()) > MAX_PLAIN_SCALE ? clear.toString() : clear.toPlainString())
                .replace('.', decimalMark);
    }

    private static String nonFinite(double value) {
        return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
    }

    static String clock(LocalTime time) {
        return CLOCK.format(time);
    }

    /** Writes midnight as a date alone, so that a column of times of day can follow it. */
    static String localTime(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toLocalDate() + " " + clock(time.toLocalTime());
    }

    static String zonedTime(Instant time, ZoneId zone) {
        // An offset with seconds, as in the local mean times before 1900, is cut to its minutes.
        int seconds = zone.getRules().getOffset(time).getTotalSeconds();
        OffsetDateTime local = time.atOffset(ZoneOffset.ofTotalSeconds(seconds - seconds % 60));
        return local.toLocalDate() + " " + clock(local.toLocalTime()) + local.getOffset();
    }
}
