package dev.foreshock.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.it.ChildProcess;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
    @TempDir
    Path folder;

    @Test
    void shouldRunTheDemoFromAnUnpackedArchiveOutsideTheCheckout() throws IOException {
        String name = ChildProcess.foreshock(folder, List.of("--version"))
                .succeed()
                .out()
                .strip()
                .replace(' ', '-');
        Path archive = ChildProcess.ROOT.resolve("streams-app/target/" + name + ".tar.gz");
        Shared.require(Files.exists(archive), archive + " is missing, because -Dquick leaves it out");
        Path installed = Files.createDirectory(folder.resolve("my programs"));
        ChildProcess.start(installed, "tar", "xzf", archive.toString()).succeed();
        Path home = installed.resolve(name);
        assertThat(List.of("CHANGELOG.md", "docs/files.md", "config", "schemas/Forecast.avsc"))
                .allMatch(file -> Files.exists(home.resolve(file)));

        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        try (ChildProcess demo = ChildProcess.start(
                elsewhere,
                "env",
                "FORESHOCK_JAVA_OPTS=-Xmx512m -Djava.io.tmpdir=" + elsewhere,
                home.resolve("foreshock").toString(),
                "demo",
                "--set",
                "http.port=0",
                "--set",
                "embedded.port=0")) {
            demo.awaitThat("a forecast", () -> demo.out().contains("predictable:"));
            demo.stop();
            assertThat(demo.err()).doesNotContain("Exception", "SLF4J");
        }
    }
}
