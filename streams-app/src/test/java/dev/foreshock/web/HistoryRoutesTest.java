package dev.foreshock.web;

import static dev.foreshock.records.AlertState.opened;
import static dev.foreshock.web.SampleRecords.bubble;
import static dev.foreshock.web.SampleRecords.minute;
import static dev.foreshock.web.SampleRecords.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class HistoryRoutesTest {
    private static final String CSV = "/api/series/A/history.csv";

    private final DashboardState dashboard = new DashboardState(60, 10, () -> minute(1), () -> false);
    private final MemoryArchive archive = new MemoryArchive();
    private HttpListener listener = serve(archive);

    @AfterEach
    void stop() {
        listener.close();
    }

    @Test
    void shouldGiveEachBarWithTheQuantilesThatWereForecastForIt() throws Exception {
        publish(0, 1000);

        HttpResponse<String> answer = HttpRequests.get(listener, CSV + "?from=" + minute(5) + "&to=" + minute(7));

        assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
        assertThat(answer.body()).isEqualTo("""
                time,open,high,low,close,volume,q05,q50,q95,q25,q75,surprise,stage,crashProbability,crashDirection
                2024-03-01T12:05:00Z,104.5,106,103,105,10,102,104,106,103,105,,,,
                2024-03-01T12:06:00Z,105.5,107,104,106,10,103,105,107,104,106,,,,
                """);
        assertThat(HttpRequests.get(listener, CSV).body().lines())
                .hasSize(1001)
                .contains("2024-03-01T12:00:00Z,99.5,101,98,100,10,,,,,,,,,");
        assertThat(HttpRequests.get(listener, CSV + "?to=2024-03-01").body().lines())
                .hasSize(1);
    }

    @Test
    void shouldChartTheSameQuantilesFromMemoryAndFromTheArchive() throws Exception {
        publish(0, 100);

        JsonNode recent = HttpRequests.json(listener, "/api/series/A/history?from=" + minute(98));

        assertThat(recent.at("/history/q50").toString()).isEqualTo("[197.0,198.0]");
        assertThat(HistoryJson.columns(null, dashboard.detail("A").orElseThrow().history())
                        .get("q50")
                        .toString())
                .endsWith(",197.0,198.0]");
    }

    @Test
    void shouldMergeALongRangeIntoCandlesWithoutForecasts() throws Exception {
        publish(0, 10);

        JsonNode range = HttpRequests.json(listener, "/api/series/A/history?points=3");

        assertThat(range.get("bars").asInt()).isEqualTo(10);
        assertThat(range.get("barsPerPoint").asInt()).isEqualTo(4);
        assertThat(List.of("open", "high", "low", "price", "volume", "relativeVolatility", "q50"))
                .map(column -> range.at("/history/" + column).toString())
                .containsExactly(
                        "[99.5,103.5,107.5]",
                        "[104.0,108.0,110.0]",
                        "[98.0,102.0,106.0]",
                        "[103.0,107.0,109.0]",
                        "[40.0,40.0,20.0]",
                        "[10.0,6.0,2.0]",
                        "[null,null,null]");
    }

    @ParameterizedTest
    @CsvSource({"20", "80"})
    void shouldLeaveOutWhatCameBeforeAReset(int firstBarAfter) throws Exception {
        publish(0, 50);
        Signal first = signal("A", firstBarAfter);
        first.setBars(1);
        dashboard.addSignal(archive.add(first));
        publish(firstBarAfter + 1, firstBarAfter + 3);

        assertThat(HttpRequests.get(listener, CSV).body().lines().skip(1))
                .hasSize(3)
                .startsWith(minute(firstBarAfter) + ",,,," + (100 + firstBarAfter) + ",,,,,,,,,,");
    }

    @Test
    void shouldSayWhatFollowedEachEpisodeAndReadASettledOneOnce() throws Exception {
        publish(0, 300);
        Signal fall = signal("A", 300);
        fall.setPrice(90);
        dashboard.addSignal(archive.add(fall));
        dashboard.addAlert(bubble("A", opened, 10, 10));

        JsonNode complete =
                HttpRequests.json(listener, "/api/series/A/outcomes").get(0);
        HttpRequests.json(listener, "/api/series/A/outcomes");

        assertThat(complete.get("complete").asBoolean()).isTrue();
        assertThat(complete.get("furtherRise").asDouble()).isCloseTo(360.0 / 110 - 1, within(1e-12));
        assertThat(complete.get("deepestFall").asDouble()).isZero();
        assertThat(archive.backwardReads).isOne();

        dashboard.addAlert(bubble("A", opened, 200, 200));
        JsonNode open = HttpRequests.json(listener, "/api/series/A/outcomes").get(0);

        assertThat(open.get("complete").asBoolean()).isFalse();
        assertThat(open.get("barsToPeak").asInt()).isEqualTo(99);
        assertThat(open.get("barsToTrough").asInt()).isEqualTo(100);
        assertThat(open.get("deepestFall").asDouble()).isCloseTo(0.7, within(1e-12));
    }

    @Test
    void shouldMeasureAnOutcomeAgainAfterAReset() throws Exception {
        publish(0, 300);
        dashboard.addAlert(bubble("A", opened, 10, 10));
        assertThat(HttpRequests.json(listener, "/api/series/A/outcomes")
                        .at("/0/bars")
                        .asInt())
                .isEqualTo(250);

        publish(0, 20);

        assertThat(HttpRequests.json(listener, "/api/series/A/outcomes")
                        .at("/0/bars")
                        .asInt())
                .isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({
        "A/history.csv?from=yesterday, 400, from must be a date",
        "A/history?from=2024-03-02&to=2024-03-01, 400, earlier than",
        "A/history?points=0, 400, points must be",
        "B/history.csv, 404, No such series"
    })
    void shouldRefuseInWords(String path, int status, String message) throws Exception {
        publish(0, 1);

        HttpResponse<String> answer = HttpRequests.get(listener, "/api/series/" + path);

        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(answer.body()).contains(message);
    }

    @Test
    void shouldNotPassOffHalfAFileAsAWholeOne() throws Exception {
        publish(0, 5000);
        listener.close();
        listener = serve(new SignalArchive() {
            @Override
            public void readBackward(PublishedSignal newest, Predicate<PublishedSignal> visitor) {
                archive.readBackward(newest, visitor);
            }

            @Override
            public void readForward(PublishedSignal first, PublishedSignal last, Consumer<PublishedSignal> visitor) {
                archive.signals.subList(0, 4000).forEach(visitor);
                throw new TimeoutException("The broker is gone.");
            }
        });

        assertThatThrownBy(() -> HttpRequests.get(listener, CSV)).isInstanceOf(IOException.class);
        assertThat(HttpRequests.get(listener, "/api/series/A/history").statusCode())
                .isEqualTo(503);
    }

    private HttpListener serve(SignalArchive signals) {
        return new HttpListener(
                Settings.defaults().with("http.port", 0), List.of(new HistoryRoutes(dashboard, signals)::addTo));
    }

    /** Each bar forecasts its own close as the next median. */
    private void publish(int from, int to) {
        IntStream.range(from, to).forEach(bar -> {
            Signal signal = signal("A", bar);
            double close = signal.getPrice();
            signal.setOpen(close - 0.5);
            signal.setHigh(close + 1);
            signal.setLow(close - 2);
            signal.setVolume(10.0);
            signal.setNextClose(new NextClose(close - 2, close - 1, close, close + 1, close + 2, 10.0 - bar));
            dashboard.addSignal(archive.add(signal));
        });
    }
}
