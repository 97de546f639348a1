package dev.foreshock.web;

import static dev.foreshock.records.AlertState.closed;
import static dev.foreshock.records.AlertState.opened;
import static dev.foreshock.web.Records.bubble;
import static dev.foreshock.web.Records.minute;
import static dev.foreshock.web.Records.signal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoardTest {
    private Instant now = minute(1);
    private final Board board = new Board(4, 3, () -> now);

    @Test
    void shouldGiveOnlyWhatChangedSinceARevision() {
        board.addSignal(signal("A", 0));
        board.addSignal(signal("B", 0));
        Board.Changes first = board.changesSince(0);
        board.addSignal(signal("B", 1));
        Board.Changes second = board.changesSince(first.revision());

        assertThat(first.complete()).isTrue();
        assertThat(first.series()).extracting(Summary::symbol).containsExactly("A", "B");
        assertThat(second.complete()).isFalse();
        assertThat(second.series()).extracting(Summary::price).containsExactly(101.0);
        assertThat(board.changesSince(second.revision()).series()).isEmpty();
    }

    @Test
    void shouldTellEveryBrowserWhenASeriesGoesStale() {
        board.addSignal(signal("A", 0));
        now = minute(6);
        Board.Changes live = board.changesSince(0);
        now = now.plusSeconds(1);

        assertThat(live.series()).extracting(Summary::state).containsExactly("live");
        for (int browser = 0; browser < 2; browser++) {
            assertThat(board.changesSince(live.revision()).series())
                    .extracting(Summary::state)
                    .containsExactly("stale");
        }
        assertThat(board.count("stale")).isOne();
    }

    @Test
    void shouldKeepOnlyTheNewestBarsAndEachOnce() {
        IntStream.of(0, 1, 2, 3, 4, 5, 4, 5).forEach(bar -> board.addSignal(signal("A", bar)));

        assertThat(history("price")).isEqualTo("[102.0,103.0,104.0,105.0]");
    }

    @Test
    void shouldDropTheLongestSilentSeriesAtTheLimit() {
        for (String symbol : new String[] {"A", "B", "C", "A"}) {
            board.addSignal(signal(symbol, 0));
        }
        long before = board.changesSince(0).revision();
        board.addSignal(signal("D", 0));
        board.addOlderSignal(signal("E", 0));

        assertThat(board.changesSince(before).complete()).isTrue();
        assertThat(board.changesSince(before).series())
                .extracting(Summary::symbol)
                .containsExactly("A", "C", "D");
    }

    @Test
    void shouldPutOlderRecordsBehindTheLiveOnes() {
        board.addSignal(signal("A", 9));
        board.addForecast("A", new byte[] {9});
        IntStream.of(8, 7, 6, 5).forEach(bar -> board.addOlderSignal(signal("A", bar)));
        board.addOlderForecast("A", new byte[] {8});

        assertThat(history("price")).isEqualTo("[106.0,107.0,108.0,109.0]");
        assertThat(board.wantsOlderSignal("A")).isFalse();
        assertThat(detail().summary().price()).isEqualTo(109);
        assertThat(detail().forecast().orElseThrow()).containsExactly(9);
        assertThat(board.lacksForecasts()).isFalse();
        assertThat(board.lacksModels()).isTrue();
    }

    @Test
    void shouldShowNothingFromBeforeAReset() {
        board.addSignal(signal("A", 1));
        board.addForecast("A", new byte[] {1});
        board.addSignal(Signal.newBuilder(signal("A", 2))
                .setBars(1)
                .setStatus(Status.warmingUp)
                .build());
        board.addOlderSignal(signal("A", 0));

        assertThat(history("price")).isEqualTo("[102.0]");
        assertThat(detail().forecast()).isEmpty();
    }

    @Test
    void shouldChartStatisticsAsMultiplesOfTheirThresholds() {
        board.addSignal(signal("A", 0));
        board.addSignal(Signal.newBuilder(signal("A", 1))
                .setBubble(new BubbleWatch(new Evidence(3.0, 2.0), null, null, null, null))
                .build());

        assertThat(history("supAdf")).isEqualTo("[null,1.5]");
        assertThat(history("marMargin")).isEqualTo("[null,null]");
    }

    @Test
    void shouldPairAlertsIntoEpisodesWithOpenOnesFirst() {
        board.addSignal(signal("A", 0));
        board.addAlert(bubble("A", opened, 1, 1));
        for (int replay = 0; replay < 2; replay++) {
            board.addAlert(bubble("B", opened, 2, 2));
            board.addAlert(bubble("B", closed, 2, 3));
        }
        board.addAlert(bubble("C", closed, 4, 5));

        assertThat(board.episodes(null, 10))
                .containsExactly(
                        new Episodes.Episode(bubble("A", opened, 1, 1), null),
                        new Episodes.Episode(null, bubble("C", closed, 4, 5)),
                        new Episodes.Episode(bubble("B", opened, 2, 2), bubble("B", closed, 2, 3)));
        assertThat(detail().summary().alerts()).extracting(Episodes.Open::id).containsExactly("A-1");
    }

    @Test
    void shouldKeepAnOpenEpisodeWhileOldClosedOnesGo() {
        board.addAlert(bubble("A", opened, 0, 0));
        for (int bar = 0; bar < Episodes.CLOSED_KEPT + 5; bar++) {
            board.addAlert(bubble("B", closed, bar, bar));
        }

        assertThat(board.episodes("B", Integer.MAX_VALUE)).hasSize(Episodes.CLOSED_KEPT);
        assertThat(board.episodes("A", 1)).hasSize(1);
    }

    private Board.Detail detail() {
        return board.detail("A").orElseThrow();
    }

    private String history(String column) {
        return detail().history().get(column).toString();
    }
}
