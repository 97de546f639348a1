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

/** The launcher in a checkout, mostly with a Maven that only prints a log and puts the built jar in place. */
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
                List.of("dirname", "readlink", "find", "head", "sed", "grep", "touch", "mkdir", "cp", "ln", "cat")) {
            Files.createSymbolicLink(
                    tools.resolve(tool),
                    Path.of(ChildProcess.start(folder, "sh", "-c", "command -v " + tool)
                            .succeed()
                            .out()
                            .strip()));
        }
    }

    /** Installs a Maven that runs the given shell commands and then puts the jar in place. */
    private void installMaven(String commands) throws IOException {
        Path maven = Files.writeString(
                tools.resolve("mvn"), """
                #!/bin/sh
                %2$s
                mkdir -p streams-app/target
                [ -f streams-app/target/foreshock.jar ] && exit
                cp '%1$s/foreshock.jar' streams-app/target/ && ln -s '%1$s/lib' streams-app/target/lib
                """.formatted(ChildProcess.ROOT.resolve("streams-app/target"), commands));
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
        installMaven("echo \"mvn $*\"");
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
    void shouldShowEachModuleAndSlowStepAndNothingElse() throws IOException {
        // Maven 3.8 names a plugin by its artifact, and 3.9 by its prefix.
        Files.writeString(checkout.resolve("maven.log"), """
                [INFO] Scanning for projects...
                [INFO] Building foreshock-schemas 1.2.3                                   [3/4]
                %s[INFO] --- avro-maven-plugin:1.12.2:schema (default) @ foreshock-schemas ---
                [WARNING] A warning
                  of two lines
                [INFO] Compiling 57 source files with javac [debug release 17] to target/classes
                [INFO] Building foreshock-app 1.2.3                                       [4/4]
                [INFO] Compiling 119 source files with javac [debug release 17] to target/test-classes
                [INFO] --- jar:3.5.1:jar (default-jar) @ foreshock-app ---
                [INFO] Building jar: /src/streams-app/target/foreshock.jar
                [INFO] --- dependency:3.11.0:copy-dependencies (default) @ foreshock-app ---
                [INFO] --- exec:3.5.1:exec (archive-classes) @ foreshock-app ---
                [INFO] BUILD SUCCESS
                """.formatted(
                        "[INFO] Downloading from central: a.jar\n[INFO] Downloaded from central: a.jar\n".repeat(120)));
        installMaven("cat maven.log");

        ChildProcess run = launch().succeed();

        assertThat(run.out()).matches("foreshock \\d.*\n");
        assertThat(run.err()).isEqualTo("""
                Building Foreshock. The first build downloads its libraries and takes a few minutes.
                  [3/4] foreshock-schemas
                        downloading libraries
                        downloaded 50 files so far
                        downloaded 100 files so far
                        generating the record classes
                        compiling 57 source files
                  [4/4] foreshock-app
                        compiling the tests
                        packing the jar
                        copying the libraries
                        archiving classes for a faster start
                Foreshock is built.
                """);
    }

    @Test
    void shouldShowAStepWhileMavenIsStillAtIt() throws IOException {
        ChildProcess.start(checkout, "mkfifo", "resume").succeed();
        installMaven("echo '[INFO] Compiling 3 source files with javac to target/classes'; cat resume");

        try (ChildProcess run = launch()) {
            run.awaitThat("the step", () -> run.err().contains("compiling 3 source files"));
            Files.writeString(checkout.resolve("resume"), "");
            run.succeed();
        }
    }

    @Test
    void shouldShowMavensErrorsAndNotRunTheOldJar() throws IOException {
        installMaven("");
        launch().succeed();
        Files.setLastModifiedTime(checkout.resolve("pom.xml"), FileTime.from(Instant.now()));
        installMaven("""
                echo '[WARNING] A warning'
                echo '[ERROR] A.java:[1,8] cannot find symbol'
                echo '  symbol: class B'
                printf 'Killed in mid-line' >&2
                exit 137""");

        for (int attempt = 0; attempt < 2; attempt++) {
            ChildProcess run = launch();
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).endsWith("""
                    [ERROR] A.java:[1,8] cannot find symbol
                      symbol: class B
                    Killed in mid-line
                    foreshock: The build failed; Maven's messages are above.
                    """);
        }
    }

    @Test
    void shouldPrintNoTerminalCodesFromTheInstalledMaven() throws IOException {
        Shared.require(
                ChildProcess.start(folder, "sh", "-c", "command -v mvn").status() == 0, "mvn is not on the PATH");
        Files.copy(
                ChildProcess.ROOT.resolve(".mvn/jvm.config"),
                Files.createDirectory(checkout.resolve(".mvn")).resolve("jvm.config"));

        // The empty pom stops Maven before it downloads anything.
        ChildProcess run = ChildProcess.start(folder, "env", "MAVEN_OPTS=", "./link", "--version");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains("[ERROR]", "Non-readable POM", "The build failed")
                .doesNotContain("[INFO]", "\u001b");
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
