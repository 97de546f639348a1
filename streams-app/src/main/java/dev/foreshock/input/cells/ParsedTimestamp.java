package dev.foreshock.input.cells;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A time as a file writes it.
 *
 * @param zone null when the text names none
 */
public record ParsedTimestamp(LocalDateTime local, @Nullable ZoneId zone) {
    public boolean isMidnight() {
        return local.toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    /** Places the time in its own zone, or in the given one if it names none. */
    public ZonedDateTime atZoneOr(ZoneId defaultZone) {
        return local.atZone(zone != null ? zone : defaultZone);
    }
}
