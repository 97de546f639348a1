package dev.foreshock.compatibility;

import dev.foreshock.kafka.Topic;
import dev.foreshock.settings.SettingListing;
import dev.foreshock.settings.Settings;
import dev.foreshock.web.RouteListing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The listings of a release, one file each. Every line states one thing that a user may rely on, so a compatible
 * change only adds lines.
 */
enum ReleaseListing {
    JAVA,
    COMMANDS,
    SETTINGS,
    ROUTES,
    TOPICS;

    static void writeAll(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (ReleaseListing listing : values()) {
            Files.writeString(folder.resolve(listing.fileName()), String.join("\n", listing.currentLines()) + "\n");
        }
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".txt";
    }

    /** Lists the code that is on the class path. */
    SortedSet<String> currentLines() throws IOException {
        return new TreeSet<>(
                switch (this) {
                    case JAVA -> JavaApiListing.lines();
                    case COMMANDS -> CommandListing.lines();
                    case SETTINGS -> SettingListing.lines();
                    case ROUTES -> RouteListing.lines();
                    case TOPICS -> topicNames();
                });
    }

    private static List<String> topicNames() {
        return Stream.of(Topic.values())
                .map(topic -> topic.nameIn(Settings.defaults()))
                .toList();
    }
}
