package dev.foreshock.webhook;

import static dev.foreshock.web.Records.bubble;
import static dev.foreshock.web.Records.minute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertState;
import dev.foreshock.settings.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolicyTest {
    private final Policy policy = Policy.of(Settings.defaults());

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
        assertThat(List.of(1, 2, 3, 6, 7, 10_000))
                .extracting(failures -> policy.waitAfter(failures).toSeconds())
                .containsExactly(1L, 2L, 4L, 32L, 60L, 60L);
    }
}
