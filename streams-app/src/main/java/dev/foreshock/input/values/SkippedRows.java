package dev.foreshock.input.values;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** The rows that were left out, by reason. */
final class SkippedRows {
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Map<String, Long> firstLines = new HashMap<>();

    void add(String reason) {
        counts.merge(reason, 1L, Long::sum);
    }

    void add(String reason, long line) {
        add(reason);
        firstLines.merge(reason, line, Math::min);
    }

    @Override
    public String toString() {
        long total = counts.values().stream().mapToLong(Long::longValue).sum();
        StringJoiner reasons = new StringJoiner("; ", " (", ")").setEmptyValue("");
        counts.forEach((reason, count) -> reasons.add(count + " " + reason
                + (firstLines.containsKey(reason)
                        ? (count == 1 ? ", on line " : ", from line ") + firstLines.get(reason)
                        : "")));
        return total + " skipped" + reasons;
    }
}
