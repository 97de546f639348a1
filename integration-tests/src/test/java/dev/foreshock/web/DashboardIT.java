package dev.foreshock.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.it.ForeshockServer;
import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Tick;
import dev.foreshock.records.Verdict;
import dev.foreshock.report.HtmlReport;
import dev.foreshock.report.ReportChart;
import dev.foreshock.wire.RecordCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The demo, as a user sees it in Chromium. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static Chromium browser;
    private static ForeshockServer demo;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = new Chromium(folder.resolve("profile"));
        demo = ForeshockServer.start(folder, List.of("demo"));
    }

    @AfterAll
    static void stop() {
        if (demo != null) {
            demo.close();
        }
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void findNoConsoleError() {
        browser.driver.get("about:blank");
        assertThat(browser.consoleErrors()).isEmpty();
    }

    @Test
    void shouldLeadFromTheOverviewToALiveSeriesAndItsAlert() {
        open("");
        browser.awaitText("#connection", "Live");
        assertThat(browser.texts("#notice").toString()).containsIgnoringCase("simulated");
        browser.awaitText(".overview .state", "Live");
        browser.awaitText(".overview .range-column", "% to +");
        String symbol = "SIM-BUBBLE";

        browser.click(By.linkText(symbol));
        browser.awaitText("h1", symbol);
        browser.awaitText(".episodes .badge", "Bubble");
        assertThat(browser.texts(".card h3"))
                .startsWith("Price", "Expected range", "Volatility", "Surprise")
                .contains("Episodes", "The next close")
                .doesNotContain("The pool");
        browser.awaitChange(".as-of");
        browser.awaitChange(".last-price");
        assertThat(browser.paintedCharts()).isGreaterThanOrEqualTo(4);
        assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "null", "[object");

        browser.click(By.cssSelector("[data-tab=model]"));
        browser.driver.navigate().refresh();
        for (String panel : List.of("Noncausal component", "Bubble detectors", "The pool", "Fitted model")) {
            browser.awaitText(".card h3", panel);
        }
        browser.awaitThat("the three charts over time", () -> browser.paintedCharts() == 3);
        assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "null", "[object");
        browser.click(By.partialLinkText("Alerts"));
        browser.awaitText(".episodes .symbol", symbol);
    }

    @Test
    void shouldShowTheForecastOfASeriesThatIsStillWarmingUp() {
        Instant start = Instant.now().minusSeconds(60);
        demo.send(IntStream.range(0, 30)
                .mapToObj(second -> new Tick("NEW", start.plusSeconds(second), 100 + Math.sin(second), null, null))
                .toList());

        open("series?symbol=NEW");

        browser.awaitText(".note", "volatility alone");
        browser.awaitText(".tiles", "Nine times in ten");
        browser.click(By.cssSelector("[data-tab=model]"));
        browser.awaitText(".card", "range-season");
        assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "null", "[object");
    }

    @Test
    void shouldShowMarkupFromOutsideAsText() {
        Instant now = Instant.now();
        demo.send(List.of(tick(now.minusSeconds(60), 10), tick(now.minusSeconds(30), Double.NaN), tick(now, 10)));

        open("");
        browser.awaitText(".overview .symbol", MARKUP);
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
        new Actions(browser.driver).sendKeys("/", "ONERROR").perform();
        assertThat(browser.texts(".overview .symbol")).containsExactly(MARKUP);
        browser.driver.findElement(By.linkText(MARKUP)).sendKeys(Keys.ENTER);
        browser.awaitText("h1", MARKUP);
        browser.awaitText(".note", "Warming up");
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
        browser.click(By.partialLinkText("Dead letters"));
        browser.awaitText(".letters td", MARKUP);
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
    }

    @Test
    void shouldShowADetectorThatItHasNeverHeardOfAndAWatch() throws InterruptedException, ExecutionException {
        Instant now = Instant.now();
        Signal signal = Signal.newBuilder()
                .setSymbol("PLUGGED-IN")
                .setTime(now.minusSeconds(60))
                .setAsOf(now)
                .setInterval("PT1M")
                .setPrice(10)
                .setStatus(Status.live)
                .setBars(500)
                .setWindow(500)
                .setVerdict(Verdict.none)
                .setBubble(new BubbleWatch(new Evidence(1.0, 2.0), null, null, null, null, "watch", "up", 2.5, null))
                .setDetectors(List.of(new DetectorStatistic("wide-range", 12.34, 10.0)))
                .build();
        String topic = Topic.SIGNALS.nameIn(demo.settings());
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(ClientProperties.producer(demo.settings()))) {
            producer.send(new ProducerRecord<>(
                            topic,
                            signal.getSymbol(),
                            RecordCodec.of(demo.settings()).encode(topic, signal)))
                    .get();
        }

        open("");
        browser.awaitText(".overview .badge", "Watch ↑");
        browser.awaitText(".overview .symbol", signal.getSymbol());
        browser.click(By.linkText(signal.getSymbol()));

        browser.awaitText(".note", "250% above its recent low");

        browser.click(By.cssSelector("[data-tab=model]"));
        browser.awaitText(".legend", "wide-range");
        assertThat(browser.awaitText(".statistics tr", "wide-range")).contains("12.34", "10.00");
    }

    @Test
    void shouldSortByAColumnAndKeepTheOrderAndThemeOverAReload() {
        open("");
        browser.awaitText(".overview .state", "Live");
        Object background = background();
        browser.click(By.id("theme"));
        browser.click(By.cssSelector("th.price-column button"));
        browser.driver.navigate().refresh();
        browser.awaitText("th[aria-sort=descending]", "Price");

        assertThat(browser.texts("td.price-column"))
                .extracting(price -> -Double.parseDouble(
                        price.lines().findFirst().orElseThrow().replace(",", "")))
                .hasSizeGreaterThan(2)
                .isSorted();
        assertThat(background()).isNotEqualTo(background);
    }

    @Test
    void shouldWorkUnderASubPathOfAProxy() throws IOException {
        // The sub-path ends in the name of a view, which must not confuse the page.
        try (SubPathProxy proxy = new SubPathProxy("/desk/alerts", demo.url())) {
            browser.driver.get(proxy.url() + "/");
            browser.awaitText("#connection", "Live");
            browser.awaitText(".overview .symbol", "SIM-BUBBLE");
            browser.click(By.cssSelector("th.price-column button"));
            assertThat(browser.driver.getCurrentUrl()).startsWith(proxy.url() + "/?");
            browser.click(By.linkText("SIM-BUBBLE"));
            browser.awaitText(".card h3", "Price");
            browser.driver.navigate().refresh();
            browser.awaitText(".card h3", "Price");
            browser.click(By.partialLinkText("Alerts"));
            browser.awaitText(".episodes .symbol", "SIM-BUBBLE");
            browser.click(By.partialLinkText("Dead letters"));
            browser.awaitText("nav [aria-current=page]", "Dead letters");
            browser.awaitText("main .card, main .empty", "");

            browser.driver.get(proxy.url() + "/series/?symbol=SIM-BUBBLE");
            browser.awaitText("h1", "SIM-BUBBLE");
            assertThat(browser.driver.getCurrentUrl()).isEqualTo(proxy.url() + "/series?symbol=SIM-BUBBLE");
            assertThat(browser.consoleErrors()).isEmpty();

            browser.driver.get(proxy.url() + "?kept=1");
            browser.awaitText(".overview .symbol", "SIM-BUBBLE");
            assertThat(browser.driver.getCurrentUrl()).isEqualTo(proxy.url() + "/?kept=1");
            browser.driver.get("about:blank");
            // The browser may ask for the page's files ahead of the script that adds the slash.
            assertThat(browser.consoleErrors()).allMatch(error -> error.contains("/desk/assets/"));
        }
    }

    @Test
    void shouldDrawAReportFromItsOneFile(@TempDir Path folder) throws IOException {
        List<Instant> days = List.of(Instant.parse("1969-12-31T00:00:00Z"), Instant.EPOCH);
        Path file = folder.resolve("report.html");
        new HtmlReport(MARKUP, "")
                .chart(ReportChart.overTime("Price", days)
                        .line(MARKUP, new double[] {1, 30})
                        .logScale())
                .chart(ReportChart.overCategories("Calibration", List.of("a", "b"))
                        .bars("Share", new double[] {1, 2}))
                .write(file);

        browser.driver.get(file.toUri().toString());

        browser.awaitText(".legend", MARKUP);
        browser.awaitThat("both charts", () -> browser.paintedCharts() == 2);
        assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void shouldSayWhenTheConnectionIsLost() {
        open("");
        browser.awaitText("#connection", "Live");

        demo.program().stop();

        browser.awaitText("#trouble", "connection to Foreshock is lost");
        browser.driver.get("about:blank");
        assertThat(browser.consoleErrors()).allMatch(error -> error.contains("/api/events"));
    }

    private static void open(String path) {
        browser.driver.get(demo.url() + path);
    }

    private static Object background() {
        return browser.driver.executeScript("return getComputedStyle(document.body).backgroundColor");
    }

    private static Tick tick(Instant time, double price) {
        return Tick.newBuilder().setSymbol(MARKUP).setTime(time).setPrice(price).build();
    }
}
