package dev.foreshock.web;

import static dev.foreshock.records.AlertState.opened;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.kafka.BacklogProgress;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Score;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.interactions.Actions;

/** What the pages make of chosen records, in Chromium. Each test writes its own output topics. */
@Tag("faults")
class OverviewIT {
    private static final Duration HOUR = Duration.ofHours(1);

    private static Chromium browser;
    private static EmbeddedBroker broker;

    // A time of exactly midnight would be shown as a date alone.
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES).plusSeconds(1);
    private volatile BacklogProgress backlog = BacklogProgress.NONE;
    private OutputTopicsWriter topics;
    private WebServer server;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = new Chromium(folder.resolve("profile"));
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            broker.close();
        }
    }

    @BeforeEach
    void createTopics(TestInfo test) {
        topics = new OutputTopicsWriter(
                broker, test.getTestMethod().orElseThrow().getName());
    }

    @AfterEach
    void findNoConsoleError() {
        browser.driver.get("about:blank");
        server.close();
        topics.close();
        assertThat(browser.consoleErrors()).isEmpty();
    }

    @Test
    void shouldPutTheNotableFirstAmongFiveThousandAndFilterThem() {
        for (int i = 0; i < 4_996; i++) {
            publish("QUIET-" + i, signal -> {});
        }
        publish("W-SURPRISE", signal -> signal.setSurprise(0.0025));
        publish("X-VOLATILE", signal -> signal.getNextClose().setRelativeVolatility(2.0));
        publish("Y-WATCH", signal -> signal.setBubble(stage("watch", "up")));
        publish("Z-BUBBLE", signal -> signal.setBubble(stage("alert", "up")));
        topics.add(OutputTopicsWriter.alert("Z-BUBBLE", 1, opened, now), now);
        open("");

        browser.awaitText(".range", "1–50 of 5,000");
        browser.awaitText("#connection", "Live");
        assertThat(symbols()).hasSize(50).startsWith("Z-BUBBLE", "Y-WATCH", "W-SURPRISE", "X-VOLATILE", "QUIET-0");
        assertThat(browser.texts(".groups .figure")).containsExactly("1", "1", "1", "1", "0");
        assertThat(browser.awaitText(".overview tr", "W-SURPRISE"))
                .contains("−2.00% to +3.00%", "98.00 to 103.00", "1.0×", "↓ 1 in 200");

        browser.click(By.cssSelector("[data-group=volatile]"));
        assertThat(symbols()).containsExactly("X-VOLATILE");
        browser.click(By.cssSelector("[aria-label='Watchlist: X-VOLATILE']"));
        browser.click(By.cssSelector("[data-group=volatile]"));
        browser.click(By.cssSelector("[aria-label='Watchlist: QUIET-3']"));
        browser.click(By.id("watchlist"));
        browser.driver.navigate().refresh();
        browser.awaitText(".range", "2 series");
        assertThat(symbols()).containsExactly("X-VOLATILE", "QUIET-3");
    }

    @Test
    void shouldHoldTheOrderWhileThePointerIsOnTheRows() {
        publish("A", signal -> {});
        publish("B", signal -> {});
        open("");
        browser.awaitText(".range", "2 series");
        pointAt(".overview tbody tr");

        publish("B", signal -> signal.setSurprise(0.9999));
        topics.commit();
        browser.awaitText(".overview tr", "↑ 1 in 1,000+");

        assertThat(symbols()).containsExactly("A", "B");
        pointAt(".brand");
        browser.awaitThat("the new order", () -> symbols().equals(List.of("B", "A")));
    }

    @Test
    void shouldTellLoadingClosedHistoryAndStaleApartAndCountOnlyTrouble() {
        Instant lastNight = now.minus(HOUR.multipliedBy(10));
        Signal closed = signal("CLOSED", lastNight);
        closed.setReopensAt(now.plus(HOUR));
        topics.add(Topic.SIGNALS, "CLOSED", closed, lastNight);
        topics.add(Topic.SIGNALS, "STALE", signal("STALE", lastNight), lastNight);
        topics.add(Topic.SIGNALS, "PAST", signal("PAST", Instant.EPOCH), lastNight);
        // The forecaster writes a model with each live signal. Only its presence matters here.
        List.of("CLOSED", "STALE", "PAST").forEach(symbol -> topics.add(Topic.MODELS, symbol, new byte[1], lastNight));
        backlog = new BacklogProgress(600, 1000);
        open("");

        browser.awaitText("#connection", "Loading 40%");
        browser.awaitText(".range", "3 series");
        assertThat(browser.texts(".overview .state")).containsExactly("Closed", "History", "Loading");
        assertThat(browser.awaitText(".overview tr", "CLOSED")).contains("after the break");
        assertThat(browser.awaitText(".overview tr", "PAST")).doesNotContain("after the break");
        assertThat(browser.texts("[data-group=trouble] .figure")).containsExactly("0");

        backlog = BacklogProgress.NONE;
        browser.awaitText(".overview .state", "Stale");
        browser.awaitText("#connection", "No recent bars");
        assertThat(browser.texts(".overview .state")).containsExactly("Stale", "Closed", "History");
        browser.click(By.cssSelector("[data-group=trouble]"));
        assertThat(symbols()).containsExactly("STALE");
    }

    @Test
    void shouldCallARiseAfterAFallAReboundAndWaitForEnoughForecastsToJudgeSkill() {
        Signal signal = publish("FALLEN", each -> {
            each.setBubble(stage("watch", "down"));
            each.setCrashProbability(0.8);
            each.setCrashDirection("up");
            each.setScore(score(10));
        });
        Map<String, Double> quantiles = Map.of("0.05", 98.0, "0.25", 99.0, "0.5", 100.0, "0.75", 101.0, "0.95", 103.0);
        Horizon next = new Horizon(1, quantiles, 102.0, 0.8, null, "up", 0.8, null);
        topics.add(
                Topic.FORECASTS,
                "FALLEN",
                new Forecast("FALLEN", signal.getTime(), now, "PT1H", 100.0, List.of(next), List.of(), null, null));
        open("");

        browser.awaitText(".overview tr", "Chance of a rebound: 80%");
        browser.click(By.linkText("FALLEN"));
        assertThat(browser.awaitText(".tile", "Chance of a rebound")).contains("80%", "at or above 102.00");
        assertThat(browser.texts("main").get(0)).doesNotContainIgnoringCase("crash");

        browser.click(By.cssSelector("[data-tab=model]"));
        browser.awaitText(".tile", "Too early to tell");
        assertThat(browser.texts(".skill.teal")).isEmpty();
        publish("FALLEN", each -> each.setScore(score(250)));
        topics.commit();
        browser.awaitText(".skill.teal", "+0.100");
    }

    @Test
    void shouldCountAFloodOfDeadLettersFromBeforeTheStartAndKeepTheOtherCause() {
        for (long offset = 0; offset <= 3_000; offset++) {
            Cause cause = offset == 0 ? Cause.spike : Cause.late;
            topics.add(
                    Topic.DEAD_LETTERS,
                    "A",
                    new DeadLetter("ticks", 0, offset, cause, "Refused.", ByteBuffer.allocate(0), "A", null));
        }
        open("dead-letters");

        browser.awaitText("#dead-letters", "3,001");
        browser.awaitText(".causes button", "Spike: 1");
        assertThat(browser.texts(".letters tbody strong"))
                .containsExactlyInAnyOrder("Late", "Late", "Late", "Late", "Late", "Spike");
        browser.click(By.xpath("//button[.='Late: 3,000']"));
        assertThat(browser.texts(".letters tbody strong")).hasSize(199).containsOnly("Late");
        browser.click(By.xpath("//button[.='Spike: 1']"));
        assertThat(browser.texts(".letters tbody strong")).containsExactly("Spike");
    }

    @Test
    void shouldShowLocalTimesOnRequestAndFitAPhone() {
        publish("A-RATHER-LONG-SYMBOL-NAME", signal -> signal.setBubble(stage("watch", "up")));
        DateTimeFormatter clock = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
        open("");
        browser.awaitText(".state-column", clock.format(now.atZone(ZoneOffset.UTC)));

        browser.click(By.id("zone"));

        browser.awaitText(".state-column", clock.format(now.atZone(Chromium.ZONE)));
        Dimension usual = browser.driver.manage().window().getSize();
        browser.driver.manage().window().setSize(new Dimension(360, 800));
        try {
            assertThat(overflow()).isZero();
            browser.click(By.cssSelector(".overview .symbol"));
            browser.awaitText(".as-of", clock.format(now.atZone(Chromium.ZONE)));
            assertThat(overflow()).isZero();
        } finally {
            browser.driver.manage().window().setSize(usual);
        }
    }

    /** By how many pixels the page, or a table in it, is wider than its room. */
    private static long overflow() {
        return (Long)
                browser.driver.executeScript("return Math.max(...[...document.querySelectorAll('html, .scroller')]"
                        + ".map((box) => box.scrollWidth - box.clientWidth))");
    }

    private void open(String path) {
        topics.commit();
        server = OutputTopicsWriter.serve(topics.settings, () -> backlog);
        browser.driver.get(server.url() + path);
        pointAt(".brand");
    }

    private static void pointAt(String selector) {
        new Actions(browser.driver)
                .moveToElement(browser.driver.findElement(By.cssSelector(selector)))
                .perform();
    }

    private static List<String> symbols() {
        return browser.texts(".overview .symbol");
    }

    private Signal publish(String symbol, Consumer<Signal> change) {
        Signal signal = signal(symbol, now);
        change.accept(signal);
        topics.add(Topic.SIGNALS, symbol, signal);
        return signal;
    }

    private static Signal signal(String symbol, Instant asOf) {
        return Signal.newBuilder()
                .setSymbol(symbol)
                .setTime(asOf.minus(HOUR))
                .setAsOf(asOf)
                .setInterval("PT1H")
                .setPrice(100)
                .setStatus(Status.live)
                .setBars(500)
                .setWindow(500)
                .setVerdict(Verdict.none)
                .setDetectors(List.of())
                .setSurprise(0.5)
                .setNextClose(new NextClose(98.0, 99.0, 100.0, 101.0, 103.0, 1.0))
                .build();
    }

    private static BubbleWatch stage(String stage, String direction) {
        return new BubbleWatch(new Evidence(1.0, 2.0), null, null, null, null, stage, direction, 2.5, null);
    }

    /** The skill is five of its standard errors. */
    private static Score score(long forecasts) {
        return new Score(forecasts, 0.5, 0.9, 0.1, 0.02, Collections.nCopies(10, 0.1f), null, null);
    }
}
