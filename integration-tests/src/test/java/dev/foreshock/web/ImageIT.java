package dev.foreshock.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.it.ChildProcess;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the Dockerfile's last stage in a folder, as far as that goes without a Docker engine. */
@Tag("faults")
class ImageIT {
    private static final Path DOCKER = ChildProcess.ROOT.resolve("docker");

    @TempDir
    Path root;

    @Test
    void shouldRunTheImagesCommandAndExportWhatIsMonitored() throws Exception {
        Shared.require(
                ChildProcess.start(root, "sh", "-c", "command -v curl").status() == 0, "curl is not on the PATH");
        for (String copy : instructions("COPY --from=build /src/")) {
            String[] paths = copy.split(" ", -1);
            Path target = Path.of(root + paths[1]);
            Files.createDirectories(target.getParent());
            ChildProcess.start(
                            root,
                            "cp",
                            "-R",
                            ChildProcess.ROOT.resolve(paths[0]).toString(),
                            target.toString())
                    .succeed();
        }
        List<String> command = List.of(root + word("ENTRYPOINT "), word("CMD "));

        try (ChildProcess open = inImage(List.of("FORESHOCK_EMBEDDED_PORT=0"), command, "--embedded")) {
            assertThat(open.status()).isEqualTo(2);
            assertThat(open.err()).contains("http.token");
        }

        try (WebhookReceiver receiver = new WebhookReceiver()) {
            int port = EmbeddedBroker.requireFreePort(0);
            List<String> local = List.of(
                    "FORESHOCK_HTTP_HOST=127.0.0.1",
                    "FORESHOCK_HTTP_PORT=" + port,
                    "FORESHOCK_EMBEDDED_PORT=0",
                    "FORESHOCK_WEBHOOK_PLAIN=" + receiver.url());
            String healthCheck = instructions("HEALTHCHECK ").get(0).replaceFirst(".* CMD ", "");
            try (ChildProcess app = inImage(local, command, "--embedded")) {
                app.awaitThat(
                        "the health check",
                        () -> inImage(local, List.of("sh", "-c"), healthCheck).status() == 0);
                String metrics = ChildProcess.start(root, "curl", "-fsS", "http://127.0.0.1:" + port + "/metrics")
                        .succeed()
                        .out();

                assertThat(metricNames(metrics)).containsAll(monitored("prometheus/rules.yml"));
                assertThat(metricNames(metrics)).containsAll(monitored("grafana/foreshock.json"));
                assertThat(metrics).doesNotContain("symbol=");
            }
        }
    }

    private ChildProcess inImage(List<String> variables, List<String> command, String lastArgument) {
        List<String> line = new ArrayList<>(List.of("env"));
        line.addAll(instructions("ENV "));
        line.addAll(variables);
        line.addAll(command);
        line.add(lastArgument);
        return ChildProcess.start(root, line.toArray(String[]::new));
    }

    /** Returns the metrics that a file reads, without those that its own rules record. */
    private static List<String> monitored(String file) throws IOException {
        List<String> names = metricNames(Files.readString(DOCKER.resolve(file)).replaceAll("record: \\w+", ""));
        assertThat(names).isNotEmpty();
        return names;
    }

    private static List<String> metricNames(String text) {
        return Pattern.compile("\\b(foreshock|jvm|process)_[a-z_]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** The one word of an instruction in JSON form. */
    private static String word(String instruction) {
        return instructions(instruction).get(0).replaceAll("[\\[\\]\"]", "");
    }

    /** The rest of each line that starts so. */
    private static List<String> instructions(String start) {
        try (Stream<String> lines = Files.lines(DOCKER.resolve("Dockerfile"))) {
            return lines.filter(line -> line.startsWith(start))
                    .map(line -> line.substring(start.length()))
                    .toList();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
