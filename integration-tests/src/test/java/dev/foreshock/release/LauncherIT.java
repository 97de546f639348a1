package dev.foreshock.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.it.ChildProcess;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The launcher in a checkout, with a Maven that only records its call and puts the built jar in place. */
class LauncherIT extends LinkedFolder {

    private Path checkout;
    private Path tools;

    @BeforeEach
    void layOut() throws IOException {
        checkout = Files.createDirectories(folder.resolve("my checkout"));
        Files.copy(
                ChildProcess.ROOT.resolve("foreshock"),
                checkout.resolve("foreshock"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Files.writeString(checkout.resolve("pom.xml"), "");
        Files.createDirectories(checkout.resolve("models/src/main"));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/foreshock"));
        tools = Files.createDirectory(folder.resolve("bin"));
        for (String tool :
                List.of("dirname", "readlink", "find", "head", "sed", "grep", "touch", "mkdir", "cp", "ln")) {
            Files.createSymbolicLink(
                    tools.resolve(tool),
                    Path.of(ChildProcess.start(folder, "sh", "-c", "command -v " + tool)
                            .succeed()
                            .out()
                            .strip()));
        }
    }

    private void installMaven() throws IOException {
        Path maven =
                Files.writeString(tools.resolve("mvn"), """
                #!/bin/sh
                echo "mvn $*"
                mkdir -p streams-app/target
                [ -f streams-app/target/foreshock.jar ] && exit
                cp '%1$s/foreshock.jar' streams-app/target/ && ln -s '%1$s/lib' streams-app/target/lib
                """.formatted(ChildProcess.ROOT.resolve("streams-app/target")));
        assertThat(maven.toFile().setExecutable(true)).isTrue();
    }

    private ChildProcess launch(String... variables) {
        List<String> command =
                new ArrayList<>(List.of("env", "PATH=" + tools, "JAVA_HOME=" + System.getProperty("java.home")));
        command.addAll(List.of(variables));
        command.addAll(List.of("./link", "--version"));
        return ChildProcess.start(folder, command.toArray(String[]::new));
    }

    @Test
    void shouldBuildOnlyWhenTheJarIsMissingOrStale() throws IOException {
        installMaven();
        ChildProcess first = launch().succeed();
        assertThat(first.err()).contains("-Dquick -DskipTests");
        assertThat(first.out()).matches("foreshock \\d.*\n");
        assertThat(launch().succeed().err()).isEmpty();

        Files.setLastModifiedTime(
                Files.writeString(checkout.resolve("models/src/main/A.java"), ""), FileTime.from(Instant.now()));
        assertThat(launch("FORESHOCK_NO_BUILD=1").succeed().err()).isEmpty();
        assertThat(launch().succeed().err()).contains("mvn");
        assertThat(launch().succeed().err()).isEmpty();
    }

    @Test
    void shouldReadAnAccentedFileNameWithNoLocaleAndFailOnAFullDisk() {
        Shared.require(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
        ChildProcess run = ChildProcess.start(
                folder,
                "env",
                "LC_ALL=C",
                "FORESHOCK_NO_BUILD=1",
                "sh",
                "-c",
                """
        name=$(printf 'caf\\303\\251.csv')
        printf 'date,price\\n2024-01-31,1\\n' > "$name"
        "$0" bars "$name" > /dev/full
        status=$?
        rm "$name"
        exit $status
        """,
                ChildProcess.ROOT.resolve("foreshock").toString());
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains("café as bars of 1d", "The output is incomplete");
    }

    @Test
    void shouldSayWhatIsMissing() {
        ChildProcess noMaven = launch();
        assertThat(noMaven.status()).isEqualTo(1);
        assertThat(noMaven.err()).hasLineCount(1).contains("Install Maven");
        ChildProcess noJava = launch("JAVA_HOME=");
        assertThat(noJava.status()).isEqualTo(1);
        assertThat(noJava.err()).hasLineCount(1).contains("Install a JDK");
    }
}
