package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicReader;
import dev.foreshock.law.StudentT;
import dev.foreshock.pool.PoolMember;
import dev.foreshock.pool.PoolSpec;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Bar;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Member;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Seeds;
import dev.foreshock.topology.StreamsApplication;
import dev.foreshock.volatility.GarchVolatility;
import dev.foreshock.web.WebServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adds a member and a detector to a running series, restarts it with them, and takes them away again. */
class PluggedInModelsIT {
    private static final ModelRegistry WITH_TOYS = ModelRegistry.STANDARD
            .with(new PoolMember("drift", new DriftMean(), GarchVolatility.INSTANCE, PoolSpec::errors))
            .with(new WideRangeDetector());

    private static final int WINDOW = 100;
    private static final int FIRST_WIDE_BAR = 121;

    @TempDir
    Path folder;

    private final List<Bar> bars = bars();
    private final List<SpecificRecord> records = new ArrayList<>();
    private Settings settings;
    private int sent;

    /** A random walk. From {@link #FIRST_WIDE_BAR} on it rises, and each bar spans 20%. */
    private static List<Bar> bars() {
        double[] noise = StudentT.of(5).sampler(Seeds.random(3)).samples(130).toArray();
        List<Bar> bars = new ArrayList<>();
        double close = 100;
        for (int t = 0; t < noise.length; t++) {
            boolean wide = t >= FIRST_WIDE_BAR;
            close *= Math.exp((wide ? 1 + noise[t] / 10 : noise[t]) / 100);
            Instant time = SimulatedTicks.OPENING.plusSeconds(60L * t);
            bars.add(new Bar(
                    "X", time, time.plusSeconds(60), "PT1M", close, close, wide ? close / 1.2 : close, close, null));
        }
        return bars;
    }

    @Test
    void shouldPublishAMemberAndADetectorThatAreOnlyRegistered() throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0)) {
            settings = Settings.defaults()
                    .with("kafka.bootstrap.servers", broker.address())
                    .with("topics.partitions", 1)
                    .with("http.port", 0)
                    .with("window", WINDOW);
            runUpTo(120, ModelRegistry.STANDARD);
            // The detector needs two wide bars in a row to fire, and the restart falls between them.
            runUpTo(FIRST_WIDE_BAR + 1, WITH_TOYS);
            JsonNode api = runUpTo(125, WITH_TOYS);
            runUpTo(126, ModelRegistry.STANDARD);

            Alert alert = all(Alert.class).get(0);
            assertThat(all(Alert.class)).hasSize(1);
            assertThat(alert.getTime()).isEqualTo(bars.get(FIRST_WIDE_BAR + 1).getTime());
            assertThat(alert.getDetectors()).containsExactly("wide-range");
            assertThat(alert.getMessage()).startsWith("The price has risen explosively by 5.1% in 10 minutes");
            assertThat(alert.getEvidence()).containsKey("supAdf").containsEntry("wide-rangeThreshold", 10.0);
            assertThat(alert.getEvidence().get("wide-range")).isCloseTo(20, within(1e-6));

            Signal last = all(Signal.class).get(125);
            assertThat(last.getBubble().getEpisode()).isEqualTo(alert.getId());
            assertThat(last.getScore().getForecasts()).isEqualTo(126 - WINDOW);
            assertThat(all(Signal.class).get(124).getDetectors())
                    .extracting(DetectorStatistic::getName)
                    .endsWith("wide-range");

            assertWeightsGoOnAsWithoutRestarts();

            assertThat(api.at("/forecast/members").findValuesAsText("name")).contains("drift", "garch");
            assertThat(api.at("/signal/detectors").findValuesAsText("name")).contains("wide-range");
            assertThat(api.at("/history/otherDetectors/wide-range/124").asDouble())
                    .isCloseTo(2, within(1e-6));
            assertThat(api.at("/episodes/0/opened/detectors/0").asText()).isEqualTo("wide-range");
        }
    }

    /** Compares every forecast with that of engines whose state never leaves memory. */
    private void assertWeightsGoOnAsWithoutRestarts() {
        List<Forecast> forecasts = all(Forecast.class);
        SeriesState state = SeriesState.INITIAL;
        for (int t = 0; t < sent; t++) {
            ModelRegistry models = t >= 120 && t < 125 ? WITH_TOYS : ModelRegistry.STANDARD;
            StepResult step =
                    new Engine("X", EngineSettings.of(settings), models).step(state, Observation.of(bars.get(t)));
            state = step.state();
            if (step.forecast() != null) {
                assertThat(forecasts.get(t + 1 - WINDOW).getMembers())
                        .isEqualTo(step.forecast().getMembers());
            }
        }
        // Had the weights been wiped, the newcomer would have entered with 0.05.
        Member newcomer = forecasts.get(121 - WINDOW).getMembers().get(6);
        assertThat(newcomer.getName()).isEqualTo("drift");
        assertThat(newcomer.getWeight()).isCloseTo(0.005 / 1.005, within(1e-9));
    }

    /** Starts an instance with no local state, sends the bars before this one, and returns the series from the API. */
    private JsonNode runUpTo(int end, ModelRegistry models) throws IOException {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try (StreamsApplication application = new StreamsApplication(settings, models, meters);
                WebServer web = WebServer.start(settings, application::isReady, application::backlog, meters)) {
            application.start(folder.resolve("state-" + end));
            try (TickSender sender = TickSender.open(settings)) {
                bars.subList(sent, end).forEach(sender::send);
            }
            sent = end;
            readRecords();
            URI series = URI.create(web.url().toString()).resolve("/api/series/X");
            String time = bars.get(end - 1).getTime().toString();
            return await().atMost(ChildProcess.PATIENCE)
                    .ignoreExceptionsInstanceOf(IOException.class)
                    .until(
                            () -> get(series),
                            detail -> detail.at("/forecast/time").asText().equals(time)
                                    && detail.at("/history/time").size() == end
                                    && detail.at("/episodes").size()
                                            == all(Alert.class).size());
        }
    }

    private static JsonNode get(URI uri) throws IOException {
        try (InputStream body = uri.toURL().openStream()) {
            return new ObjectMapper().readTree(body);
        }
    }

    private void readRecords() {
        records.clear();
        try (ClusterConnection cluster = ClusterConnection.connect(settings);
                TopicReader reader = new TopicReader(cluster, List.of(Topic.SIGNALS, Topic.FORECASTS, Topic.ALERTS))) {
            await().atMost(ChildProcess.PATIENCE).pollInSameThread().until(() -> {
                records.addAll(reader.poll());
                return all(Signal.class).size() == sent && reader.hasReached(reader.endOffsets());
            });
        }
    }

    private <T> List<T> all(Class<T> type) {
        return records.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
