package dev.foreshock.settings;

import java.util.List;
import java.util.stream.Stream;

/** Lists the keys that the settings accept: at the top level, in an override and in a named series. */
public final class SettingListing {
    private static final List<String> SCOPES = List.of("", "overrides.PATTERN.", "series.NAME.");

    /** Stands for the Kafka properties, which are accepted whatever their names. */
    private static final String ANY_KAFKA_PROPERTY = "kafka.PROPERTY";

    private SettingListing() {}

    public static List<String> lines() {
        return Stream.of(
                        DefaultSettings.PACKAGED.values().keySet(),
                        DefaultSettings.SERIES_KEYS,
                        List.of(ANY_KAFKA_PROPERTY))
                .flatMap(keys -> keys.stream())
                .flatMap(key -> SCOPES.stream().map(scope -> scope + key))
                .filter(SettingListing::isAccepted)
                .toList();
    }

    private static boolean isAccepted(String key) {
        try {
            Settings.defaults().with(key, "any value");
            return true;
        } catch (InputException refused) {
            return false;
        }
    }
}
