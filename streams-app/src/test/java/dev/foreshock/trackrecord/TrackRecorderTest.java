package dev.foreshock.trackrecord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foreshock.bubble.BubbleStage;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackRecorderTest {
    private final TrackRecorder recorder = new TrackRecorder();

    private void add(int bar, double close, BubbleStage stage, String opened) {
        recorder.add(new StagedBar(Instant.ofEpochSecond(bar), close, stage, true, opened));
    }

    /** The price is 100, but for booms that climb to 400 over 100 bars and fall back over 50. */
    private static double price(int bar, int... peaks) {
        return Arrays.stream(peaks)
                .mapToDouble(peak -> bar <= peak ? 400 - 3.0 * (peak - bar) : 400 - 6.0 * (bar - peak))
                .reduce(100, Math::max);
    }

    @Test
    void shouldTellWhatFollowedAnAlertAndWhichBoomsWereMissed() {
        for (int bar = 0; bar < 2400; bar++) {
            // The last boom's watch comes on its peak, which is too late.
            BubbleStage stage = bar >= 450 && bar < 520
                    ? BubbleStage.ALERT
                    : bar == 1190 || bar == 1900 ? BubbleStage.WATCH : BubbleStage.NONE;
            add(bar, price(bar, 500, 1200, 1900), stage, bar == 450 ? "first" : null);
        }

        TrackRecord record = recorder.finish();

        assertThat(record.booms()).extracting(TrackRecord.Boom::stage).containsExactly("alert", "watch", "none");
        assertThat(record.booms().get(0))
                .isEqualTo(new TrackRecord.Boom(Instant.ofEpochSecond(500).toString(), 400, 3, "alert"));
        assertThat(record.watchBars()).isEqualTo(72);
        // A fall of 40% needs a price of 166.7, which each boom has on 78 bars up to its peak and on 38 after it.
        assertThat(record.afterAnyBar()).isEqualTo(new TrackRecord.LaterFalls(2150, 3 * 116, 0.0));
        assertThat(record.afterAlert().medianFall()).isCloseTo(0.6, withinPercentage(1));
        EpisodeOutcome outcome = recorder.outcome("first").orElseThrow();
        assertThat(outcome.furtherRise()).isCloseTo(0.6, within(1e-12));
        assertThat(outcome.barsToPeak()).isEqualTo(50);
        assertThat(outcome.deepestFall()).isCloseTo(0.6, within(1e-12));
        assertThat(outcome.barsToTrough()).isEqualTo(100);
        assertThat(outcome.baseRate()).isCloseTo(3 * 76 / 2150.0, within(0.003));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldCountNoRateFromASpanThatIsCutShort(boolean byANegativePrice) {
        for (int bar = 0; bar < (byANegativePrice ? 400 : 100); bar++) {
            add(
                    bar,
                    bar == 100 ? -5 : 100,
                    bar == 90 ? BubbleStage.ALERT : BubbleStage.NONE,
                    bar == 90 ? "late" : null);
        }

        assertThat(recorder.finish().afterAlert()).isEqualTo(new TrackRecord.LaterFalls(0, 0, null));
        assertThat(recorder.outcome("late")).contains(new EpisodeOutcome(9, 0, 0, 0, 0, null));
    }
}
