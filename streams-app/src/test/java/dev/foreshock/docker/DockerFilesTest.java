package dev.foreshock.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of docker/ without a Docker engine. */
class DockerFilesTest {
    private static final Path DOCKER = Path.of(System.getProperty("project.root"), "docker");

    @Test
    void shouldHaveValidPrometheusRulesThatFireOnFaultsAlone() throws Exception {
        assertThat(promtool("check", "config", "prometheus/prometheus.yml")).contains("rules found");
        assertThat(promtool("test", "rules", "prometheus/rules-test.yml")).contains("SUCCESS");
    }

    @Test
    void shouldHaveValidQueriesInGrafana(@TempDir Path folder) throws Exception {
        List<Map<String, String>> rules = new ObjectMapper()
                .readTree(DOCKER.resolve("grafana/foreshock.json").toFile()).findValuesAsText("expr").stream()
                        .distinct()
                        .map(query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "1m")))
                        .toList();
        Path file = folder.resolve("panels.yml");
        new YAMLMapper().writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

        assertThat(rules).isNotEmpty();
        assertThat(promtool("check", "rules", "--lint=none", file.toString())).contains(rules.size() + " rules found");
    }

    @Test
    void shouldMountOnlyWhatExistsAndPublishOnlyOnLoopback() throws IOException {
        JsonNode compose = yaml("compose.yaml");
        JsonNode build = compose.at("/x-forecaster/build");

        assertThat(DOCKER.resolve(build.get("context").asText())
                        .resolve(build.get("dockerfile").asText()))
                .exists();
        assertThat(compose.get("services")).hasSize(5);
        for (JsonNode service : compose.get("services")) {
            assertThat(service.get("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
            for (JsonNode volume : service.get("volumes")) {
                String source = volume.asText().replaceFirst(":.*", "");
                assertThat(
                                source.startsWith("./")
                                        ? Files.exists(DOCKER.resolve(source))
                                        : compose.get("volumes").has(source))
                        .as(source)
                        .isTrue();
            }
        }
    }

    @Test
    void shouldConnectTheServicesByKnownSettings() throws IOException {
        JsonNode compose = yaml("compose.yaml");
        Map<String, String> environment = new HashMap<>();
        compose.at("/x-forecaster/environment")
                .properties()
                .forEach(entry ->
                        environment.put(entry.getKey(), entry.getValue().asText()));
        Settings settings = Settings.load(null, environment, List.of());

        assertThat(compose.at("/services/kafka/environment/KAFKA_ADVERTISED_LISTENERS")
                        .asText())
                .contains("://" + settings.text("kafka.bootstrap.servers"));
        assertThat(yaml("prometheus/prometheus.yml").findValue("targets"))
                .extracting(target -> target.asText().replace(":8080", ""))
                .isEqualTo(settings.texts("http.allowed-hosts"))
                .allMatch(compose.get("services")::has);
        assertThat(yaml("grafana/datasource.yaml").findValue("url").asText()).isEqualTo("http://prometheus:9090");
        assertThat(compose.at("/services/grafana/volumes").toString())
                .contains(":" + yaml("grafana/provider.yaml").findValue("path").asText() + "/foreshock.json");
    }

    private static JsonNode yaml(String file) throws IOException {
        return new YAMLMapper().readTree(DOCKER.resolve(file).toFile());
    }

    private static String promtool(String... arguments) throws InterruptedException, IOException {
        Process process;
        try {
            process = new ProcessBuilder(Stream.concat(Stream.of("promtool"), Stream.of(arguments))
                            .toList())
                    .directory(DOCKER.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException missing) {
            Shared.require(false, "promtool is not on the PATH; on Debian, install prometheus");
            throw missing;
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
