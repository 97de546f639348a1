package dev.foreshock.web;

import static dev.foreshock.web.SampleRecords.minute;
import static dev.foreshock.web.SampleRecords.publishedAt;
import static dev.foreshock.web.SampleRecords.signal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Signal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreshnessTest {
    /** The one-minute bar ends at second 0. The other times are seconds after that. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            # case,                              published, paced, reopens, now,   backlog, expected
            a live feed,                         2,         true,  ,        300,   false,   CURRENT
            a feed that has stopped,             2,         true,  ,        301,   false,   STALE
            a feed behind a backlog,             2,         true,  ,        301,   true,    LOADING
            the usual close,                     2,         true,  60000,   30,    false,   CLOSED
            the night,                           2,         true,  60000,   59999, false,   CLOSED
            the first minutes of the day,        2,         true,  60000,   60300, false,   CURRENT
            a morning without bars,              2,         true,  60000,   60301, false,   STALE
            history up to the last close,        9000,      false, 60000,   9001,  false,   CLOSED
            a replay under way,                  9000,      false, ,        9004,  false,   LOADING
            a replay that waits for its turn,    9000,      false, ,        9030,  true,    LOADING
            a finished replay,                   9000,      false, ,        9006,  false,   HISTORY
            old history beside a later backlog,  9000,      false, ,        9900,  true,    HISTORY
            quotes that are fifteen minutes old, 900,       true,  ,        950,   false,   DELAYED
            delayed quotes that have stopped,    900,       true,  ,        1201,  false,   STALE
            """)
    void shouldTellWhyABarIsOld(
            String description,
            int published,
            boolean paced,
            Integer reopens,
            int now,
            boolean backlog,
            Freshness expected) {
        Signal signal = signal("A", -1);
        signal.setReopensAt(reopens == null ? null : minute(0).plusSeconds(reopens));

        assertThat(Freshness.of(
                        publishedAt(signal, minute(0).plusSeconds(published)),
                        paced,
                        minute(0).plusSeconds(now).toEpochMilli(),
                        backlog))
                .isEqualTo(expected);
    }

    @Test
    void shouldNotCallAMonthlySeriesCurrentWhenItsNextBarIsLongOver() {
        Signal august = signal("A", 0);
        august.setTime(Instant.parse("2024-08-01T00:00:00Z"));
        august.setAsOf(Instant.parse("2024-09-01T00:00:00Z"));

        assertThat(List.of("2024-10-02T00:00:00Z", "2024-10-10T00:00:00Z"))
                .map(now -> Freshness.of(
                        SampleRecords.onTime(august), true, Instant.parse(now).toEpochMilli(), false))
                .containsExactly(Freshness.CURRENT, Freshness.STALE);
    }
}
