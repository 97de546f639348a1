package dev.foreshock.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private enum ExampleChoice {
        LOG,
        LOG_RETURN
    }

    @TempDir
    Path folder;

    private Settings load(String yaml, Map<String, String> environment, String... assignments) throws IOException {
        return Settings.load(Files.writeString(folder.resolve("my.yaml"), yaml), environment, List.of(assignments));
    }

    @Test
    void shouldLayerTheFileTheVariablesAndTheCommandLineOverTheDefaults() throws IOException {
        Settings settings = load(
                "window: 100\nbar:\n  interval: 5m\n  grace: 1s\n",
                Map.of("FORESHOCK_WINDOW", "200", "FORESHOCK_BAR_GRACE", "1.5s", "PATH", "/bin"),
                "window=300");
        assertThat(settings.integer("window", 1, 1000)).isEqualTo(300);
        assertThat(settings.duration("bar.grace")).isEqualTo(Duration.ofMillis(1500));
        assertThat(settings.text("bar.interval")).isEqualTo("5m");
        assertThat(settings.isSet("bar.interval")).isTrue();
        assertThat(settings.choice("transform", ExampleChoice.class)).isEqualTo(ExampleChoice.LOG);
        assertThat(settings.isSet("transform")).isFalse();
    }

    @Test
    void shouldPassAnyKafkaKeyThrough() throws IOException {
        Settings settings = load(
                "kafka:\n  bootstrap.servers: [a:1, b:2]\n",
                Map.of("FORESHOCK_KAFKA_SASL_MECHANISM", "PLAIN"),
                "kafka.x=a=b");
        assertThat(settings.prefixed("kafka."))
                .isEqualTo(Map.of("bootstrap.servers", "a:1,b:2", "sasl.mechanism", "PLAIN", "x", "a=b"));
    }

    @Test
    void shouldApplyOverridesInOrderAndThenTheSeriesOwnKeys() throws IOException {
        Settings settings = load("""
                overrides:
                  "B*": {window: 100, transform: none}
                  BRK.B: {window: 200}
                series:
                  Both:
                    basket: [NO, 0700]
                    window: 300
                """, Map.of());
        assertThat(Stream.of("AAPL", "BTC", "BRK.B", "BRKxB", "Both")
                        .map(name -> settings.forSeries(name).text("window")))
                .containsExactly("500", "100", "200", "100", "300");
        assertThat(settings.forSeries("Both").text("transform")).isEqualTo("none");
        assertThat(settings.forSeries("Both").texts("basket")).containsExactly("NO", "0700");
        assertThat(settings.seriesNames()).containsExactly("Both");
        assertThat(settings.variants().stream().map(variant -> variant.text("window")))
                .containsExactly("500", "100", "200", "300");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "windw: 3|Unknown setting windw (",
                "windw: 3|line 1). Did you mean window?",
                "interval: 1m|Did you mean bar.interval?",
                "bar: 5|bar (",
                "overrides: {A: {windw: 3}}|overrides.A.windw",
                "overrides: {A: {kafka.acks: 1}}|cannot be set for one series",
                "{bar.grace: 1s, bar: {grace: 2s}}|bar.grace is set twice",
                "- window|key: value",
                "&a {x: *a}|nested too deeply"
            })
    void shouldRefuseABadFileAndNameTheKey(String yaml, String words) {
        assertThatThrownBy(() -> load(yaml, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void shouldRefuseAnUnknownVariableButNotThoseOfTheLauncherOrKubernetes() throws IOException {
        assertThatThrownBy(() -> load("", Map.of("FORESHOCK_WINDW", "3"))).hasMessageContaining("FORESHOCK_WINDW");
        assertThat(load(
                                "",
                                Map.of(
                                        "FORESHOCK_NO_BUILD",
                                        "1",
                                        "FORESHOCK_SERVICE_HOST",
                                        "x",
                                        "FORESHOCK_KAFKA_PORT",
                                        "tcp://x:1"))
                        .prefixed("kafka."))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"many", "1.5", "0", "NaN", "1e99"})
    void shouldNameABadValueAndWhereItWasSet(String value) {
        assertThatThrownBy(() -> load("", Map.of("FORESHOCK_WINDOW", value)).integer("window", 1, 1000))
                .isInstanceOf(InputException.class)
                .hasMessage("The setting window must be a whole number from 1 to 1000, not '" + value
                        + "' (from FORESHOCK_WINDOW).");
    }

    @Test
    void shouldNeverShowASecret() throws IOException {
        Settings settings = load("kafka.ssl.key.password: hunter2", Map.of());
        assertThat(settings.toString()).doesNotContain("hunter2");
        assertThatThrownBy(() -> settings.flag("kafka.ssl.key.password")).hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> load("kafka.password: \"hunter2\n", Map.of()))
                .hasMessageContaining("not valid YAML")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> load("", Map.of(), "kafak.password=hunter2")).hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> load("", Map.of(), "hunter2")).hasMessageNotContaining("hunter2");
    }
}
