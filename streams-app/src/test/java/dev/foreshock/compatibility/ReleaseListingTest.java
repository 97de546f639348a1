package dev.foreshock.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Today's code must offer every line of every release's listings. A released listing is never written again. */
class ReleaseListingTest {
    private static final Path RELEASES =
            Path.of(System.getProperty("project.root"), "streams-app/src/test/resources/releases");

    @BeforeAll
    static void addReleaseIfAsked() throws IOException {
        String version = System.getProperty("release.add");
        if (version != null) {
            assertThat(RELEASES.resolve(version)).doesNotExist();
            ReleaseListing.writeAll(RELEASES.resolve(version));
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldStillOfferWhatEveryReleaseOffered(ReleaseListing listing) throws IOException {
        Set<String> today = listing.currentLines();
        for (Path release : releases()) {
            Path file = release.resolve(listing.fileName());
            List<String> released = Files.readAllLines(file);
            List<String> missing =
                    released.stream().filter(line -> !today.contains(line)).toList();

            assertThat(released).as(file.toString()).isNotEmpty();
            assertThat(missing)
                    .withFailMessage(
                            "These lines of %s are no longer offered:%n%s",
                            RELEASES.relativize(file), String.join("\n", missing))
                    .isEmpty();
        }
    }

    private static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            List<Path> releases = folders.sorted().toList();
            assertThat(releases).isNotEmpty();
            return releases;
        }
    }
}
