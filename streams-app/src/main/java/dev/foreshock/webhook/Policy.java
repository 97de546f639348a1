package dev.foreshock.webhook;

import dev.foreshock.records.Alert;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** What counts as history, and how long to wait after failures and between reminders. */
record Policy(Duration historyAge, Duration firstRetry, Duration longestRetry, Duration reminder) {
    static Policy of(Settings settings) {
        Policy policy = new Policy(
                settings.duration("webhook.history-age"),
                settings.duration("webhook.first-retry"),
                settings.duration("webhook.longest-retry"),
                settings.duration("webhook.reminder"));
        if (policy.firstRetry.isZero() || policy.firstRetry.compareTo(policy.longestRetry) > 0) {
            throw settings.invalid("webhook.first-retry", "more than 0s and at most webhook.longest-retry");
        }
        return policy;
    }

    /**
     * Judged by the record's timestamp, which is when its tick reached Kafka, and not by the clock: an alert that has
     * waited out an outage is late, but it is not history.
     */
    boolean isHistory(Alert alert, Instant recordTime) {
        Duration age = Duration.between(alert.getAsOf(), recordTime);
        return age.compareTo(historyAge) > 0 && age.compareTo(Duration.between(alert.getTime(), alert.getAsOf())) > 0;
    }

    Duration waitAfter(int failures) {
        Duration doubled = firstRetry.multipliedBy(1L << Math.min(failures - 1, 30));
        return Collections.min(List.of(doubled, longestRetry));
    }
}
