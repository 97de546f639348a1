package dev.foreshock.settings;

import java.util.Arrays;
import java.util.List;

/**
 * One setting as it was written.
 *
 * @param items one item for a scalar, any number for a YAML list
 * @param source where it was written, for messages
 */
record SettingValue(List<String> items, boolean list, String source) {
    static SettingValue of(String text, String source) {
        return new SettingValue(List.of(text), false, source);
    }

    String text() {
        return String.join(",", items);
    }

    List<String> texts() {
        if (list) {
            return items;
        }
        String text = text().strip();
        if (text.startsWith("[") && text.endsWith("]")) {
            text = text.substring(1, text.length() - 1);
        }
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Leaves the value out, since it may be a secret. */
    @Override
    public String toString() {
        return source;
    }
}
