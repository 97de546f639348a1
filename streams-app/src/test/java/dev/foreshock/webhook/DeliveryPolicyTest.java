package dev.foreshock.webhook;

import static dev.foreshock.web.SampleRecords.bubble;
import static dev.foreshock.web.SampleRecords.minute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertState;
import dev.foreshock.retry.Backoff;
import dev.foreshock.settings.Settings;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeliveryPolicyTest {
    private final DeliveryPolicy policy = DeliveryPolicy.of(Settings.defaults());

    @Test
    void shouldCallHistoryWhatArrivedLongAfterItsBar() {
        Alert alert = bubble("A", AlertState.opened, 0, 0);

        assertThat(policy.isHistory(alert, minute(6))).isFalse();
        assertThat(policy.isHistory(alert, minute(7))).isTrue();
    }

    @Test
    void shouldCallADailyBarCurrentUntilTheNextHasEnded() {
        Alert daily = bubble("A", AlertState.opened, 0, 0);
        daily.setAsOf(minute(1440));

        assertThat(policy.isHistory(daily, minute(2880))).isFalse();
        assertThat(policy.isHistory(daily, minute(2881))).isTrue();
    }

    @Test
    void shouldDoubleTheWaitUpToTheLongest() {
        Backoff backoff = policy.newBackoff();

        assertThat(Stream.generate(() -> backoff.recordFailure().toMillis()).limit(8))
                .containsExactly(1000L, 2000L, 4000L, 8000L, 16_000L, 32_000L, 60_000L, 60_000L);
    }
}
