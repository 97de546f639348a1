package dev.foreshock.web;

import static java.time.temporal.ChronoUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foreshock.it.ForeshockServer;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Reset;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** A series' past in Chromium and as CSV, from a real forecaster on daily bars with a bubble late in 2017. */
@Tag("faults")
class HistoryIT {
    private static final String PAGE = "series?symbol=COIN%2FUSD";
    private static final String SYMBOL = "COIN/USD";
    private static final List<Bar> BARS = dailyBars(SYMBOL, 900);

    private static Chromium browser;
    private static ForeshockServer server;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        browser = new Chromium(folder.resolve("profile"));
        server = ForeshockServer.embedded(
                folder, "bar.interval=1d", "window=100", "timeframes=1w", "forecast.paths=101");
        server.send(BARS);
        server.awaitProcessed();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void findNoConsoleError() {
        browser.driver.get("about:blank");
        // A request may be under way when its series is reset.
        assertThat(browser.consoleErrors()).allMatch(error -> error.matches(".*/api/series/(OTHER|REPLACED).* 404 .*"));
    }

    @Test
    void shouldReachAPastYearWithOneClickAndAgreeWithTheForecastsTopic() throws IOException {
        Map<Instant, Map<String, Double>> forecastFor = server.awaitRecords(Forecast.class, all -> true).stream()
                .filter(forecast -> forecast.getSymbol().equals(SYMBOL))
                .collect(Collectors.toMap(
                        Forecast::getAsOf,
                        forecast -> forecast.getHorizons().get(0).getQuantiles()));
        List<Bar> year = BARS.stream()
                .filter(bar -> bar.getTime().toString().startsWith("2017"))
                .toList();
        long inside = year.stream()
                .filter(bar -> bar.getClose() >= forecastFor.get(bar.getTime()).get("0.05")
                        && bar.getClose() <= forecastFor.get(bar.getTime()).get("0.95"))
                .count();
        openLoaded(PAGE);

        browser.click(By.cssSelector("[data-range='2017']"));

        browser.awaitText(".explanation", inside + " of these 365 closes");
        assertThat(days()).containsExactly("2017-01-01", "2017-12-31");
        assertThat(browser.awaitText(".legend", "90% forecast")).contains("Volume", "Bubble");
        List<String> rows = server.get(
                        browser.driver.findElement(By.linkText("CSV")).getDomProperty("href"))
                .body()
                .lines()
                .toList();
        assertThat(rows).hasSize(366).first().asString().startsWith("time,open,high,low,close,volume,q05,q50,q95");
        for (int day = 0; day < year.size(); day++) {
            Bar bar = year.get(day);
            Map<String, Double> forecast = forecastFor.get(bar.getTime());
            List<String> cells = List.of(rows.get(day + 1).split(",", -1));
            assertThat(cells.get(0)).isEqualTo(bar.getTime().toString());
            assertThat(cells.subList(1, 9))
                    .map(Double::valueOf)
                    .containsExactly(
                            bar.getOpen(),
                            bar.getHigh(),
                            bar.getLow(),
                            bar.getClose(),
                            bar.getVolume(),
                            forecast.get("0.05"),
                            forecast.get("0.5"),
                            forecast.get("0.95"));
        }
    }

    @Test
    void shouldZoomByADragAndGoBack() {
        openLoaded(PAGE + "&range=2017");
        browser.awaitText(".explanation", "of these 365 closes");
        WebElement chart = browser.driver.findElement(By.cssSelector(".u-over"));

        new Actions(browser.driver)
                .moveToElement(chart, -200, 0)
                .clickAndHold()
                .moveByOffset(200, 0)
                .moveByOffset(200, 0)
                .release()
                .perform();

        browser.awaitThat("a shorter range", () -> days().get(0).matches("2017-0[45]-.*"));
        assertThat(days().get(1)).matches("2017-0[89]-.*");
        browser.driver.navigate().back();
        browser.awaitText(".explanation", "of these 365 closes");
    }

    @Test
    void shouldSayWhatFollowedAnEpisodeAndShowItOnTheChart() {
        Alert opening = server.awaitRecords(Alert.class, all -> true).stream()
                .filter(alert -> alert.getSymbol().equals(SYMBOL) && alert.getKind() == AlertKind.bubble)
                .findFirst()
                .orElseThrow();
        double highest = BARS.stream()
                .filter(bar -> bar.getTime().isAfter(opening.getTime()))
                .limit(250)
                .mapToDouble(Bar::getClose)
                .max()
                .orElseThrow();
        String day = opening.getTime().toString().substring(0, 10);
        openLoaded(PAGE);

        browser.awaitText(".episodes tr", "Highest");
        String shown = browser.awaitText(".episodes tr", day).replaceFirst("(?s).*Highest \\+([\\d.]+)%.*", "$1");
        assertThat(Double.valueOf(shown)).isCloseTo(100 * (highest / opening.getPrice() - 1), withinPercentage(1));
        browser.click(By.xpath("//tr[td[2][contains(., '" + day + "')]]//a[.='Show on the chart']"));

        browser.awaitText(".legend", "Bubble");
        browser.awaitThat("the episode's range", () -> days().get(0).compareTo(day) < 0);
    }

    @Test
    void shouldSwitchBetweenTheSymbolsBarLengths() {
        openLoaded(PAGE + "&tab=model");

        browser.click(By.linkText("1 week"));

        browser.awaitText("h1", SYMBOL + "@1w");
        assertThat(browser.texts(".tabs [aria-pressed=true]")).containsExactly("Model");
        browser.driver.get(server.url() + "?bars=P7D");
        browser.awaitText(".overview .symbol", SYMBOL + "@1w");
        assertThat(browser.texts(".overview .symbol")).allMatch(symbol -> symbol.endsWith("@1w"));
    }

    @Test
    void shouldAddLiveBarsToAFetchedRangeAndForgetTheSeriesAtItsReset() {
        List<Bar> bars = dailyBars("OTHER", 302);
        server.send(bars.subList(0, 300));
        browser.driver.get(server.url() + "series?symbol=OTHER&range=All");
        browser.awaitText(".explanation", "of these 200 closes");

        server.send(bars.subList(300, 302));
        browser.awaitText(".explanation", "of these 202 closes");

        server.send(List.of(new Reset("OTHER", true)));
        browser.awaitText(".empty", "since it was reset");
        browser.click(By.linkText("All series"));
        browser.awaitText(".range", "2 series");
        assertThat(browser.texts(".overview .symbol")).allMatch(symbol -> symbol.startsWith(SYMBOL));
    }

    @Test
    void shouldReplaceTheOpenRangeAndItsEpisodesWhenOtherPricesAreReplayed() {
        List<Bar> bubble = dailyBars("REPLACED", 550);
        server.send(bubble);
        browser.driver.get(server.url() + "series?symbol=REPLACED&range=All");
        browser.awaitText(".explanation", "of these 450 closes");
        browser.awaitText(".legend", "Bubble");

        server.send(List.of(new Reset("REPLACED", true)));
        // Constant prices give no forecast and no episode.
        server.send(bubble.stream()
                .map(bar -> new Bar("REPLACED", bar.getTime(), bar.getAsOf(), "P1D", 5.0, 5.0, 5.0, 5.0, null))
                .toList());

        browser.awaitText(".last-price", "5.0");
        browser.awaitThat("the last day", () -> days().get(1).equals("2018-01-01"));
        browser.awaitText(".explanation", "None of these bars had a forecast");
        browser.awaitThat(
                "no episode", () -> browser.texts(".episodes .badge.rose").isEmpty());
        assertThat(browser.texts(".legend").toString()).doesNotContain("Bubble");
        server.send(List.of(new Reset("REPLACED", true)));
        browser.awaitText(".empty", "since it was reset");
    }

    private static void openLoaded(String page) {
        browser.driver.get(server.url() + page);
        browser.awaitText(
                ".as-of", BARS.get(BARS.size() - 1).getTime().toString().substring(0, 10));
    }

    private static List<String> days() {
        return browser.driver.findElements(By.cssSelector(".days input")).stream()
                .map(field -> field.getDomProperty("value"))
                .toList();
    }

    /** A seeded random walk from July 2016, which rises ever faster for sixty days and then falls back. */
    private static List<Bar> dailyBars(String symbol, int count) {
        Random random = new Random(1);
        List<Bar> bars = new ArrayList<>();
        double close = 100;
        for (int day = 0; day < count; day++) {
            double drift = day >= 460 && day < 520 ? 0.004 * Math.pow(1.05, day - 460.0) : 0;
            double open = close;
            close *= Math.exp(0.01 * random.nextGaussian() + (day >= 520 && day < 530 ? -0.12 : drift));
            Instant time = Instant.parse("2016-07-01T00:00:00Z").plus(day, DAYS);
            bars.add(new Bar(
                    symbol,
                    time,
                    time.plus(1, DAYS),
                    "P1D",
                    open,
                    Math.max(open, close) * 1.003,
                    Math.min(open, close) / 1.003,
                    close,
                    1000.0 + day));
        }
        return bars;
    }
}
