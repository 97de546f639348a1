package dev.foreshock.webhook;

import dev.foreshock.records.Alert;
import dev.foreshock.retry.Backoff;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.time.Instant;

/** The settings that decide which alerts are replayed history, and when to retry and to send reminders. */
record DeliveryPolicy(Duration historyAge, Duration firstRetry, Duration longestRetry, Duration reminder) {
    static DeliveryPolicy of(Settings settings) {
        DeliveryPolicy policy = new DeliveryPolicy(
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
     * Returns whether an alert comes from replayed history. Its age is measured at the record's timestamp, which is
     * when its tick reached Kafka. The wall clock is not used, so an alert that an outage delayed is still sent.
     */
    boolean isHistory(Alert alert, Instant recordTime) {
        Duration age = Duration.between(alert.getAsOf(), recordTime);
        return age.compareTo(historyAge) > 0 && age.compareTo(Duration.between(alert.getTime(), alert.getAsOf())) > 0;
    }

    Backoff newBackoff() {
        return Backoff.doubling(firstRetry, longestRetry);
    }
}
