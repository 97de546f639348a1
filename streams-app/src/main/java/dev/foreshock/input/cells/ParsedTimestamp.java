package dev.foreshock.input.cells;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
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
}
