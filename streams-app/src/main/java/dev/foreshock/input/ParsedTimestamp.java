package dev.foreshock.input;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A time as a file writes it.
 *
 * @param zone null when the text names none
 */
record ParsedTimestamp(LocalDateTime local, @Nullable ZoneId zone) {
    boolean isMidnight() {
        return local.toLocalTime().equals(LocalTime.MIDNIGHT);
    }
}
