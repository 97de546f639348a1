package dev.foreshock.web;

import static dev.foreshock.records.AlertState.closed;
import static dev.foreshock.records.AlertState.opened;
import static dev.foreshock.web.OutputTopicsWriter.alert;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.it.ChildProcess;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Bar;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The readers of the output topics, the dashboard and the webhooks, against a real broker. */
class OutputTopicsIT {
    private static final ConditionFactory SOON = Awaitility.await().atMost(ChildProcess.PATIENCE);

    private static EmbeddedBroker broker;

    private final Instant now = Instant.now();

    @BeforeAll
    static void startBroker(@TempDir Path folder) {
        broker = EmbeddedBroker.start(folder, 0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void shouldDeliverEveryAlertInOrderThroughFailuresAndARestart() throws Exception {
        try (OutputTopicsWriter topics = new OutputTopicsWriter(broker, "restart");
                WebhookReceiver flaky = new WebhookReceiver();
                WebhookReceiver healthy = new WebhookReceiver()) {
            Settings settings = topics.settings
                    .with("webhook.plain", List.of(flaky.url(), healthy.url()))
                    .with("webhook.first-retry", "50ms")
                    .with("webhook.longest-retry", "200ms");
            try (WebServer server = OutputTopicsWriter.serve(settings)) {
                topics.add(alert("A", 1, opened, now), now);
                topics.commit();
                SOON.until(() -> flaky.accepted.size() == 1);

                flaky.failing = true;
                topics.add(alert("A", 1, closed, now), now);
                topics.add(alert("B", 1, opened, now), now);
                topics.add(alert("A", 2, opened, now), now);
                topics.commit();
                SOON.until(() -> healthy.alerts().size() == 4 && flaky.refusals.get() >= 3);
                assertThat(flaky.alerts()).containsExactly("A1 opened");
                assertThat(text(server, "metrics"))
                        .containsPattern("deliveries_total\\{endpoint=\"plain-1\",outcome=\"failed\"} [1-9]")
                        .doesNotContain("SECRET");
            }

            topics.add(alert("A", 2, closed, now), now);
            topics.commit();
            int refusals = flaky.refusals.get();
            try (WebServer server = OutputTopicsWriter.serve(settings)) {
                SOON.until(() -> healthy.alerts().size() == 5 && flaky.refusals.get() > refusals + 1);
                flaky.failing = false;
                SOON.until(() -> flaky.alerts().size() == 5);
                assertThat(text(server, "api/status")).doesNotContain("SECRET");
            }

            for (WebhookReceiver receiver : List.of(flaky, healthy)) {
                assertThat(receiver.alerts())
                        .contains("B1 opened")
                        .containsSubsequence("A1 opened", "A1 closed", "A2 opened", "A2 closed");
            }
            assertThat(flaky.accepted).as("posts taken, with any repeats").hasSize(5);
        }
    }

    @Test
    void shouldPageNobodyForHistoryOrForAnAbortedAlert() throws Exception {
        Instant lastYear = now.minus(Duration.ofDays(365));
        Instant anHourAgo = now.minus(Duration.ofHours(1));
        try (OutputTopicsWriter topics = new OutputTopicsWriter(broker, "history");
                WebhookReceiver receiver = new WebhookReceiver()) {
            // Live in its day, but before this endpoint was configured.
            topics.add(alert("A", 1, opened, anHourAgo), anHourAgo);
            topics.add(alert("A", 1, closed, anHourAgo), anHourAgo);
            topics.add(alert("A", 2, opened, lastYear), now);
            topics.add(alert("A", 2, closed, lastYear), now);
            topics.commit();
            topics.add(alert("A", 3, opened, now), now);
            topics.abort();
            topics.add(Topic.ALERTS, "A", new byte[] {7}, now);
            // From a backlog: old, but its tick reached Kafka in time. Its closing is owed even as history.
            topics.add(alert("A", 4, opened, anHourAgo), anHourAgo);
            topics.add(alert("A", 4, closed, anHourAgo), now);
            topics.commit();

            try (WebServer server = OutputTopicsWriter.serve(topics.settings.with("webhook.plain", receiver.url()))) {
                SOON.until(() -> receiver.alerts().contains("A4 closed"));
                assertThat(receiver.alerts()).containsExactly("A4 opened", "A4 closed");
                SOON.untilAsserted(() -> assertThat(json(server, "api/alerts")).hasSize(3));
            }
        }
    }

    @Test
    void shouldLeaveASecondBetweenPostsToSlack() throws Exception {
        try (OutputTopicsWriter topics = new OutputTopicsWriter(broker, "slack");
                WebhookReceiver slack = new WebhookReceiver()) {
            topics.add(alert("A", 1, opened, now), now);
            topics.add(alert("A", 1, closed, now), now);
            topics.commit();

            try (WebServer unused = OutputTopicsWriter.serve(topics.settings.with("webhook.slack", slack.url()))) {
                SOON.until(() -> slack.accepted.size() == 2);
            }

            // A slow machine can only widen the gap.
            assertThat(Duration.ofNanos(slack.acceptedNanos.get(1) - slack.acceptedNanos.get(0)))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        }
    }

    @Test
    void shouldRemindAlertmanagerOfOpenEpisodesAfterARestart() throws Exception {
        try (OutputTopicsWriter topics = new OutputTopicsWriter(broker, "reminder");
                WebhookReceiver receiver = new WebhookReceiver()) {
            Settings settings = topics.settings.with("webhook.alertmanager", receiver.url());
            topics.add(alert("A", 1, opened, now), now);
            topics.add(alert("A", 1, closed, now), now);
            topics.add(alert("B", 1, opened, now), now);
            topics.add(alert("C", 1, opened, now), now);
            topics.commit();
            try (WebServer unused = OutputTopicsWriter.serve(settings)) {
                SOON.until(() -> receiver.accepted.size() >= 4);
            }

            try (WebServer unused = OutputTopicsWriter.serve(settings.with("webhook.reminder", "100ms"))) {
                SOON.untilAsserted(() -> assertThat(receiver.accepted)
                        .last()
                        .satisfies(
                                post -> assertThat(post.findValuesAsText("id")).containsOnly("B1", "C1")));
            }
        }
    }

    @Test
    void shouldFillThePageFromCommittedRecordsAfterAStartAndThenFollow() throws Exception {
        int bars = 12_000;
        try (OutputTopicsWriter topics = new OutputTopicsWriter(broker, "page")) {
            // The quiet series lies several chunks behind the busy ones, on whichever partition it shares.
            addBar(topics, "QUIET", 0);
            for (int bar = 1; bar <= bars; bar++) {
                for (String symbol : List.of("A", "B", "C", "D")) {
                    addBar(topics, symbol, bar);
                }
            }
            topics.add(alert("QUIET", 1, opened, now), now);
            topics.add(Topic.SIGNALS, "A", new byte[] {7}, now);
            addBar(topics, "RESET", 1);
            topics.add(Topic.MODELS, "RESET", (byte[]) null, Instant.now());
            topics.add(
                    Topic.DEAD_LETTERS,
                    null,
                    new DeadLetter("ticks", 0, 5L, Cause.late, "Too late.", ByteBuffer.allocate(0), "A", null));
            topics.commit();
            addBar(topics, "ABORTED", 1);
            topics.abort();

            try (WebServer server = OutputTopicsWriter.serve(topics.settings)) {
                SOON.untilAsserted(() -> assertThat(text(server, "api/status"))
                        .contains("\"loading\":false", "\"openAlerts\":1", "\"deadLetters\":1"));
                addBar(topics, "ABORTED", 2);
                topics.abort();
                addBar(topics, "A", bars + 1);
                topics.commit();

                SOON.untilAsserted(() -> assertThat(json(server, "api/series/A").at("/history/price"))
                        .extracting(JsonNode::asInt)
                        .hasSize(240)
                        .isSorted()
                        .startsWith(bars - 238)
                        .endsWith(bars + 1));
                assertThat(json(server, "api/series").findValuesAsText("symbol"))
                        .containsExactly("A", "B", "C", "D", "QUIET");
                assertThat(json(server, "api/series/B").at("/forecast/price").asInt())
                        .isEqualTo(bars);
                assertThat(json(server, "api/series/QUIET").get("forecast").isObject())
                        .isTrue();
                // The history passes over the aborted and the unreadable records, and spans several chunks.
                assertThat(json(server, "api/series/A").get("historyStart").asText())
                        .isBetween("1970-01-01T00:01:00Z", "1970-01-01T00:25:00Z");
                assertThat(text(server, "api/series/A/history.csv").lines().skip(1))
                        .map(row -> Integer.valueOf(row.split(",", -1)[4]))
                        .isEqualTo(IntStream.rangeClosed(1, bars + 1).boxed().toList());
            }
        }
    }

    @Test
    void shouldJoinSignalsOfFormat1WithTheirBarsAndForecasts() throws Exception {
        try (OutputTopicsWriter topics = new OutputTopicsWriter(broker, "format1")) {
            for (int bar = 1; bar <= 3; bar++) {
                for (String symbol : List.of("A", "B", "C")) {
                    Signal signal = signal(symbol, bar);
                    if (bar == 3) {
                        signal.setBubble(new BubbleWatch(
                                new Evidence(3.0, 2.0), null, null, "id", null, "none", null, null, null));
                    }
                    Instant time = signal.getTime();
                    Instant asOf = signal.getAsOf();
                    double close = signal.getPrice();
                    Map<String, Double> quantiles =
                            Map.of("0.05", close - 1, "0.25", close, "0.5", close, "0.75", close, "0.95", close + 2);
                    List<Horizon> horizons = List.of(new Horizon(1, quantiles, null, null, null, null, null, null));
                    Bar whole = new Bar(symbol, time, asOf, "PT1M", close - 0.5, 9.0, 0.5, close, 7.0);
                    Forecast forecast =
                            new Forecast(symbol, time, asOf, "PT1M", close, horizons, List.of(), null, null);
                    topics.add(Topic.BARS, symbol, whole, now.minusSeconds(60 - bar));
                    topics.add(Topic.FORECASTS, symbol, forecast, now.minusSeconds(45 - 10 * bar));
                    topics.add(Topic.SIGNALS, symbol, signal, now.minusSeconds(30 - bar));
                }
            }
            topics.commit();

            try (WebServer server = OutputTopicsWriter.serve(topics.settings)) {
                SOON.untilAsserted(() -> assertThat(text(server, "api/status")).contains("\"loading\":false"));
                assertThat(json(server, "api/series").findValuesAsText("bubbleStage"))
                        .containsExactly("alert", "alert", "alert");
                for (String symbol : List.of("A", "B", "C")) {
                    assertThat(text(server, "api/series/" + symbol + "/history.csv")
                                    .lines()
                                    .skip(1))
                            .containsExactly(
                                    "1970-01-01T00:01:00Z,0.5,9,0.5,1,7,,,,,,,,,",
                                    "1970-01-01T00:02:00Z,1.5,9,0.5,2,7,0,1,3,1,1,,,,",
                                    "1970-01-01T00:03:00Z,2.5,9,0.5,3,7,1,2,4,2,2,,alert,,");
                }
            }
        }
    }

    /** The price is the bar's number. */
    private static Signal signal(String symbol, int bar) {
        Instant time = Instant.EPOCH.plusSeconds(60L * bar);
        Signal.Builder signal =
                Signal.newBuilder().setSymbol(symbol).setTime(time).setAsOf(time.plusSeconds(60));
        signal.setInterval("PT1M").setPrice(bar).setStatus(Status.live).setVerdict(Verdict.none);
        return signal.setBars(500).setWindow(500).setDetectors(List.of()).build();
    }

    private static void addBar(OutputTopicsWriter topics, String symbol, int bar) {
        Signal signal = signal(symbol, bar);
        topics.add(Topic.SIGNALS, symbol, signal);
        topics.add(
                Topic.FORECASTS,
                symbol,
                new Forecast(
                        symbol,
                        signal.getTime(),
                        signal.getAsOf(),
                        "PT1M",
                        (double) bar,
                        List.of(),
                        List.of(),
                        null,
                        null));
    }

    private static String text(WebServer server, String path) throws IOException {
        try (InputStream body = server.url().resolve(path).toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8);
        }
    }

    private static JsonNode json(WebServer server, String path) throws IOException {
        return new ObjectMapper().readTree(text(server, path));
    }
}
