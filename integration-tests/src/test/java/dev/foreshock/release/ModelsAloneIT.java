package dev.foreshock.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.it.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Builds the Maven snippet and the program of docs/java.md as a project of their own, and runs it. */
class ModelsAloneIT extends LinkedFolder {
    private static final String PROJECT = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId>
              <artifactId>example</artifactId>
              <version>1</version>
              <properties>
                <maven.compiler.release>17</maven.compiler.release>
                <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
              </properties>
              <dependencies>%s</dependencies>
            </project>
            """;

    @Test
    void shouldRunTheDocumentedExampleWithNeitherKafkaNorAvro() throws IOException {
        String page = Files.readString(ChildProcess.ROOT.resolve("docs/java.md"));
        Files.writeString(folder.resolve("pom.xml"), PROJECT.formatted(block(page, "xml")));
        Files.writeString(
                Files.createDirectories(folder.resolve("src/main/java")).resolve("Example.java"), block(page, "java"));

        ChildProcess maven = ChildProcess.start(
                folder,
                "mvn",
                "-B",
                "-q",
                "-Dmaven.repo.local=" + repository(),
                "-Dmdep.outputFile=classpath",
                goal("compiler", "compile"),
                goal("dependency", "build-classpath"));
        assertThat(maven.status()).as(maven.out()).isZero();
        String classpath = Files.readString(folder.resolve("classpath")).strip();
        assertThat(classpath).doesNotContain("kafka", "avro", "jackson");

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        assertThat(ChildProcess.start(folder, java, "-cp", classpath + File.pathSeparator + "target/classes", "Example")
                        .succeed()
                        .out())
                .isEqualTo(block(page, "text"));
    }

    /** The user's own repository, with this build's models in place of any that were installed, and left unchanged by them. */
    private Path repository() throws IOException {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
            for (Path group : groups.filter(path -> !path.endsWith("dev")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        String version = find(Files.readString(ChildProcess.ROOT.resolve("pom.xml")), "<version>(.*?)</version>");
        install(repository, "foreshock-parent", version, "pom", "pom.xml");
        install(repository, "foreshock-models", version, "pom", "models/pom.xml");
        install(repository, "foreshock-models", version, "jar", "models/target/foreshock-models-" + version + ".jar");
        return repository;
    }

    private static void install(Path repository, String artifact, String version, String type, String file)
            throws IOException {
        Path place = Files.createDirectories(repository.resolve("dev/foreshock/" + artifact + "/" + version));
        Files.copy(ChildProcess.ROOT.resolve(file), place.resolve(artifact + "-" + version + "." + type));
    }

    /** In the version that this build uses, so that nothing need be downloaded. */
    private static String goal(String plugin, String goal) throws IOException {
        String artifact = "maven-" + plugin + "-plugin";
        String version = find(
                Files.readString(ChildProcess.ROOT.resolve("pom.xml")),
                artifact + "</artifactId>\\s*<version>(.*?)</version>");
        return String.join(":", "org.apache.maven.plugins", artifact, version, goal);
    }

    private static String block(String page, String language) {
        return find(page, "(?s)```" + language + "\n(.*?)```");
    }

    private static String find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
