package dev.foreshock.web;

import static dev.foreshock.records.AlertState.closed;
import static dev.foreshock.records.AlertState.opened;
import static dev.foreshock.web.SampleRecords.bubble;
import static dev.foreshock.web.SampleRecords.minute;
import static dev.foreshock.web.SampleRecords.onTime;
import static dev.foreshock.web.SampleRecords.signal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Tests;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DashboardStateTest {
    private Instant now = minute(1);
    private boolean backlog;
    private final DashboardState dashboard = new DashboardState(4, 3, () -> now, () -> backlog);

    @Test
    void shouldGiveOnlyWhatChangedSinceARevision() {
        dashboard.addSignal(onTime(signal("A", 0)));
        dashboard.addSignal(onTime(signal("B", 0)));
        DashboardState.OverviewChanges first = dashboard.changesSince(0);
        dashboard.addSignal(onTime(signal("B", 1)));
        DashboardState.OverviewChanges second = dashboard.changesSince(first.revision());

        assertThat(first.complete()).isTrue();
        assertThat(first.series()).extracting(OverviewRow::symbol).containsExactly("A", "B");
        assertThat(second.complete()).isFalse();
        assertThat(second.series()).extracting(OverviewRow::price).containsExactly(101.0);
        assertThat(dashboard.changesSince(second.revision()).series()).isEmpty();
    }

    @Test
    void shouldTellEveryBrowserWhenASeriesGoesStale() {
        dashboard.addSignal(onTime(signal("A", 0)));
        now = minute(6);
        DashboardState.OverviewChanges live = dashboard.changesSince(0);
        now = now.plusSeconds(1);

        assertThat(live.series()).extracting(OverviewRow::state).containsExactly("live");
        for (int browser = 0; browser < 2; browser++) {
            assertThat(dashboard.changesSince(live.revision()).series())
                    .extracting(OverviewRow::state)
                    .containsExactly("stale");
        }
        assertThat(dashboard.count("stale")).isOne();
    }

    @Test
    void shouldTellEveryBrowserWhenABacklogExplainsTheSilenceAndWhenItEnds() {
        dashboard.addSignal(onTime(signal("A", 0)));
        now = minute(10);
        backlog = true;
        DashboardState.OverviewChanges during = dashboard.changesSince(0);
        backlog = false;

        assertThat(during.series()).extracting(OverviewRow::freshness).containsExactly("loading");
        assertThat(dashboard.changesSince(during.revision()).series())
                .extracting(OverviewRow::freshness)
                .containsExactly("stale");
    }

    @Test
    void shouldDropAResetSeriesUntilItsNextBarWhicheverTopicIsReadFirst() {
        dashboard.addSignal(onTime(signal("A", 0)));
        long before = dashboard.changesSince(0).revision();

        dashboard.addModel("A", null, minute(3).toEpochMilli());
        dashboard.addSignal(onTime(signal("A", 1)));

        assertThat(dashboard.changesSince(before).complete()).isTrue();
        assertThat(dashboard.changesSince(before).series()).isEmpty();
        assertThat(dashboard.detail("A")).isEmpty();
        assertThat(dashboard.count("live")).isZero();

        Signal first = signal("A", 5);
        first.setBars(1);
        first.setStatus(Status.warmingUp);
        dashboard.addSignal(onTime(first));

        assertThat(history("price")).isEqualTo("[105.0]");
    }

    @Test
    void shouldFindAfterARestartWhichSeriesWereReset() {
        now = minute(2000);
        dashboard.addOlderModel("A", null, minute(2).toEpochMilli());
        dashboard.addOlderModel("A", new byte[] {1}, minute(1).toEpochMilli());
        dashboard.addOlderModel("B", new byte[] {1}, minute(1).toEpochMilli());
        // The tombstone of C has expired, so the models topic has nothing of it.
        List.of("A", "B", "C").forEach(symbol -> dashboard.addOlderSignal(onTime(signal(symbol, 0))));
        dashboard.noteAllModelsRead();

        assertThat(dashboard.changesSince(0).series())
                .extracting(OverviewRow::symbol)
                .containsExactly("B");
    }

    @Test
    void shouldKnowTheOldestBarThatItNoLongerKeeps() {
        IntStream.rangeClosed(10, 20).forEach(bar -> dashboard.addSignal(onTime(signal("A", bar))));
        dashboard.addOlderSignal(onTime(signal("A", 3)));

        assertThat(history("price")).isEqualTo("[117.0,118.0,119.0,120.0]");
        assertThat(detail().earliestTime()).isEqualTo(minute(3).toEpochMilli());
    }

    @Test
    void shouldFindWhereTheSeriesWasResetFromASampleOfItsOlderSignals() {
        int taken = 0;
        for (int bar = 3000; bar >= 0; bar--) {
            Signal signal = signal("A", bar);
            signal.setWindow(30);
            signal.setBars(bar < 1000 ? 30 : Math.min(30, bar - 999));
            if (dashboard.takesOlderSignal("A")) {
                dashboard.addOlderSignal(onTime(signal));
                taken++;
            }
        }

        assertThat(detail().earliestTime()).isEqualTo(minute(1000).toEpochMilli());
        assertThat(taken).isLessThan(150);
    }

    @Test
    void shouldTellADelayedFeedThatSendsBatchesFromAReplay() {
        for (int bar = 0; bar < 6; bar++) {
            dashboard.addSignal(SampleRecords.publishedAt(signal("DELAYED", bar), minute(17 + bar / 2 * 2)));
            dashboard.addSignal(SampleRecords.publishedAt(signal("REPLAYED", bar), minute(21)));
        }
        now = minute(22);

        assertThat(dashboard.changesSince(0).series())
                .extracting(OverviewRow::freshness)
                .containsExactly("delayed", "history");
    }

    @Test
    void shouldKeepOnlyTheNewestBarsAndEachOnce() {
        IntStream.of(0, 1, 2, 3, 4, 5, 4, 5).forEach(bar -> dashboard.addSignal(onTime(signal("A", bar))));

        assertThat(history("price")).isEqualTo("[102.0,103.0,104.0,105.0]");
    }

    @Test
    void shouldDropTheLongestSilentSeriesAtTheLimit() {
        for (String symbol : new String[] {"A", "B", "C", "A"}) {
            dashboard.addSignal(onTime(signal(symbol, 0)));
        }
        long before = dashboard.changesSince(0).revision();
        dashboard.addSignal(onTime(signal("D", 0)));
        dashboard.addOlderSignal(onTime(signal("E", 0)));

        assertThat(dashboard.changesSince(before).complete()).isTrue();
        assertThat(dashboard.changesSince(before).series())
                .extracting(OverviewRow::symbol)
                .containsExactly("A", "C", "D");
    }

    @Test
    void shouldPutOlderRecordsBehindTheLiveOnes() {
        dashboard.addSignal(onTime(signal("A", 9)));
        dashboard.addForecast("A", new byte[] {9});
        IntStream.of(8, 7, 6, 5).forEach(bar -> dashboard.addOlderSignal(onTime(signal("A", bar))));
        dashboard.addOlderForecast("A", new byte[] {8});

        assertThat(history("price")).isEqualTo("[106.0,107.0,108.0,109.0]");
        assertThat(dashboard.takesOlderSignal("A")).isFalse();
        assertThat(detail().summary().price()).isEqualTo(109);
        assertThat(detail().forecast().orElseThrow()).containsExactly(9);
        assertThat(dashboard.lacksForecasts()).isFalse();
        assertThat(dashboard.lacksModels()).isTrue();
    }

    @Test
    void shouldShowNothingFromBeforeAReset() {
        dashboard.addSignal(onTime(signal("A", 1)));
        dashboard.addForecast("A", new byte[] {1});
        Signal afterReset = signal("A", 2);
        afterReset.setBars(1);
        afterReset.setStatus(Status.warmingUp);
        dashboard.addSignal(onTime(afterReset));
        dashboard.addOlderSignal(onTime(signal("A", 0)));

        assertThat(history("price")).isEqualTo("[102.0]");
        assertThat(detail().forecast()).isEmpty();
    }

    @Test
    void shouldChartStatisticsAsMultiplesOfTheirThresholds() {
        dashboard.addSignal(onTime(signal("A", 0)));
        Signal withStatistic = signal("A", 1);
        withStatistic.setBubble(
                new BubbleWatch(new Evidence(3.0, 2.0), null, null, null, null, "none", null, null, null));
        dashboard.addSignal(onTime(withStatistic));

        assertThat(history("supAdf")).isEqualTo("[null,1.5]");
        assertThat(history("marMargin")).isEqualTo("[null,null]");
    }

    @Test
    void shouldChartAnyOtherDetectorAndLeaveAGapWhereATestOrADetectorFailed() {
        Evidence zero = new Evidence(0.0, 2.0);
        Signal signal = signal("A", 1);
        signal.setBubble(new BubbleWatch(zero, null, null, null, null, "none", null, null, null));
        signal.setDetectors(
                List.of(new DetectorStatistic("sup-adf", null, 2.0), new DetectorStatistic("new", 1.0, 4.0)));
        signal.setTests(new Tests(null, null, zero, zero, zero, 0.0));
        signal.setFailedTests(List.of("linear"));
        dashboard.addSignal(onTime(signal("A", 0)));
        dashboard.addSignal(onTime(signal));

        assertThat(history("otherDetectors")).isEqualTo("{\"new\":[null,0.25]}");
        assertThat(history("supAdf")).isEqualTo("[null,null]");
        assertThat(history("linear")).isEqualTo("[null,null]");
        assertThat(history("nonlinear")).isEqualTo("[null,0.0]");
    }

    @Test
    void shouldPairAlertsIntoEpisodesWithOpenOnesFirst() {
        dashboard.addSignal(onTime(signal("A", 0)));
        dashboard.addAlert(bubble("A", opened, 1, 1));
        for (int replay = 0; replay < 2; replay++) {
            dashboard.addAlert(bubble("B", opened, 2, 2));
            dashboard.addAlert(bubble("B", closed, 2, 3));
        }
        dashboard.addAlert(bubble("C", closed, 4, 5));

        assertThat(dashboard.episodes(null, 10))
                .containsExactly(
                        new EpisodeIndex.AlertEpisode(bubble("A", opened, 1, 1), null),
                        new EpisodeIndex.AlertEpisode(null, bubble("C", closed, 4, 5)),
                        new EpisodeIndex.AlertEpisode(bubble("B", opened, 2, 2), bubble("B", closed, 2, 3)));
        assertThat(detail().summary().alerts())
                .extracting(EpisodeIndex.OpenEpisodeSummary::id)
                .containsExactly("A-1");
    }

    @Test
    void shouldKeepAnOpenEpisodeWhileOldClosedOnesGo() {
        dashboard.addAlert(bubble("A", opened, 0, 0));
        for (int bar = 0; bar < EpisodeIndex.CLOSED_KEPT + 5; bar++) {
            dashboard.addAlert(bubble("B", closed, bar, bar));
        }

        assertThat(dashboard.episodes("B", Integer.MAX_VALUE)).hasSize(EpisodeIndex.CLOSED_KEPT);
        assertThat(dashboard.episodes("A", 1)).hasSize(1);
    }

    private DashboardState.SeriesSnapshot detail() {
        return dashboard.detail("A").orElseThrow();
    }

    private String history(String column) {
        return HistoryJson.columns(null, detail().history()).get(column).toString();
    }
}
