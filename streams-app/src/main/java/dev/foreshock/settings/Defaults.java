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
final class Defaults {
    static final String SERIES = "series";
    static final String OVERRIDES = "overrides";

    /** Keys that a named series may have even when they have no default. */
    static final Set<String> SERIES_KEYS = Set.of("symbol", "regressors", "basket", "model", "errors");

    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");
    static final Defaults PACKAGED = new Defaults();

    private final Map<String, Value> values = new TreeMap<>();

    /** Groups that take any key: those whose default is an empty map. */
    private final Set<String> openGroups = new TreeSet<>(List.of("kafka"));

    private Defaults() {
        YamlFile file = YamlFile.packaged("defaults.yaml");
        file.values().forEach((key, value) -> values.put(key, new Value(value.items(), value.list(), "default")));
        openGroups.addAll(file.emptyMaps());
        openGroups.removeAll(Set.of(SERIES, OVERRIDES));
        values.keySet().removeAll(Set.of(SERIES, OVERRIDES));
    }

    Map<String, Value> values() {
        return values;
    }

    @Nullable
    Value get(String key) {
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
                .filter(key -> letters(key).equals(letters(name)))
                .findFirst()
                .or(() -> Optional.of(dotted).filter(this::knows));
    }

    /** A sentence that offers the nearest key, or says where the keys are listed. */
    String advice(String unknown) {
        String wanted = letters(unknown);
        return values.keySet().stream()
                .filter(key -> distance(letters(key), wanted) <= 2 || key.endsWith("." + unknown))
                .min(Comparator.comparingInt(key -> distance(letters(key), wanted)))
                .map(key -> "Did you mean " + key + "?")
                .orElse("The keys are listed in config/defaults.yaml.");
    }

    private static String letters(String key) {
        return PUNCTUATION.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Levenshtein's edit distance. */
    private static int distance(String from, String to) {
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
