package dev.foreshock.web;

import static dev.foreshock.web.SampleRecords.minute;
import static dev.foreshock.web.SampleRecords.publishedAt;
import static dev.foreshock.web.SampleRecords.signal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Signal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreshnessTest {
    /** The one-minute bar ends at second 0. The other times are seconds after that, but for the gap between signals. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            # case,                              published, gap, reopens, now,   backlog, expected
            a live feed,                         2,         60,  ,        300,   false,   CURRENT
            a feed that has stopped,             2,         60,  ,        301,   false,   STALE
            a feed behind a backlog,             2,         60,  ,        301,   true,    LOADING
            the usual close,                     2,         60,  60000,   30,    false,   CLOSED
            the night,                           2,         60,  60000,   59999, false,   CLOSED
            the first minutes of the day,        2,         60,  60000,   60300, false,   CURRENT
            a morning without bars,              2,         60,  60000,   60301, false,   STALE
            history up to the last close,        9000,      0,   60000,   9001,  false,   CLOSED
            a replay under way,                  9000,      0,   ,        9004,  false,   LOADING
            a replay that waits for its turn,    9000,      0,   ,        9030,  true,    LOADING
            a finished replay,                   9000,      0,   ,        9006,  false,   HISTORY
            old history beside a later backlog,  9000,      0,   ,        9900,  true,    HISTORY
            quotes that are fifteen minutes old, 900,       60,  ,        950,   false,   DELAYED
            delayed quotes that have stopped,    900,       60,  ,        1201,  false,   STALE
            """)
    void shouldTellWhyABarIsOld(
            String description, int published, int gap, Integer reopens, int now, boolean backlog, Freshness expected) {
        Signal signal = signal("A", -1);
        signal.setReopensAt(reopens == null ? null : minute(0).plusSeconds(reopens));

        assertThat(Freshness.of(
                        publishedAt(signal, minute(0).plusSeconds(published)),
                        1000L * gap,
                        minute(0).plusSeconds(now).toEpochMilli(),
                        backlog))
                .isEqualTo(expected);
    }
}
