package dev.foreshock.settings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The packaged defaults, which also define the keys that exist. */
final class DefaultSettings {
    static final String SERIES = "series";
    static final String OVERRIDES = "overrides";

    /** Keys that a named series may have even when they have no default. */
    static final Set<String> SERIES_KEYS = Set.of("symbol", "regressors", "basket", "model", "errors");

    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");
    static final DefaultSettings PACKAGED = new DefaultSettings();

    private final Map<String, SettingValue> values = new TreeMap<>();

    /** The groups that accept any key. In the defaults file, each is an empty map. */
    private final Set<String> openGroups = new TreeSet<>(List.of("kafka"));

    private DefaultSettings() {
        YamlFile file = YamlFile.packaged("defaults.yaml");
        file.values()
                .forEach((key, value) -> values.put(key, new SettingValue(value.items(), value.list(), "default")));
        openGroups.addAll(file.emptyMaps());
        openGroups.removeAll(Set.of(SERIES, OVERRIDES));
        values.keySet().removeAll(Set.of(SERIES, OVERRIDES));
    }

    Map<String, SettingValue> values() {
        return values;
    }

    @Nullable
    SettingValue get(String key) {
        return values.get(key);
    }

    boolean knows(String key) {
        return values.containsKey(key) || openGroups.stream().anyMatch(group -> key.startsWith(group + "."));
    }

    /** Whether the key is a heading over other keys, as {@code bar} is. */
    boolean isGroup(String key) {
        return key.equals(SERIES)
                || key.equals(OVERRIDES)
                || openGroups.contains(key)
                || values.keySet().stream().anyMatch(known -> known.startsWith(key + "."));
    }

    /** The key that an environment variable stands for, given its name without the prefix. */
    Optional<String> keyOfVariable(String name) {
        String dotted = name.toLowerCase(Locale.ROOT).replace("__", "-").replace('_', '.');
        return values.keySet().stream()
                .filter(key -> withoutPunctuation(key).equals(withoutPunctuation(name)))
                .findFirst()
                .or(() -> Optional.of(dotted).filter(this::knows));
    }

    /** Returns a sentence that suggests the nearest known key, or says where the keys are listed. */
    String suggestionFor(String unknown) {
        String wanted = withoutPunctuation(unknown);
        return values.keySet().stream()
                .filter(key -> editDistance(withoutPunctuation(key), wanted) <= 2 || key.endsWith("." + unknown))
                .min(Comparator.comparingInt(key -> editDistance(withoutPunctuation(key), wanted)))
                .map(key -> "Did you mean " + key + "?")
                .orElse("The keys are listed in config/defaults.yaml.");
    }

    private static String withoutPunctuation(String key) {
        return PUNCTUATION.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Levenshtein's edit distance. */
    private static int editDistance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
