package dev.foreshock.input.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** What the user should know of a file that was read all the same. There are at most a screenful. */
final class FileWarnings {
    private static final int MAX_TEXTS = 20;
    private static final int MAX_LINES_KEPT = 2000;
    private static final int MAX_RANGES = 6;

    private final List<String> texts = new ArrayList<>();
    private final Map<String, NavigableSet<Long>> lines = new LinkedHashMap<>();
    private final Map<String, Long> counts = new HashMap<>();
    private long further;

    void add(String text) {
        if (texts.size() < MAX_TEXTS) {
            texts.add(text);
        } else {
            further++;
        }
    }

    void add(String text, long line) {
        NavigableSet<Long> kept = lines.computeIfAbsent(text, key -> new TreeSet<>());
        if (kept.add(line)) {
            counts.merge(text, 1L, Long::sum);
        }
        if (kept.size() > MAX_LINES_KEPT) {
            kept.pollLast();
        }
    }

    List<String> list() {
        List<String> all = new ArrayList<>();
        lines.forEach((text, kept) -> all.add(describe(kept, counts.getOrDefault(text, 0L)) + ": " + text));
        all.addAll(texts);
        if (further > 0) {
            all.add(further + " more warnings are not shown. Read one symbol with --symbol to see its own.");
        }
        return all;
    }

    /** Writes lines as in "lines 7-8, 14 and 3 more". */
    private static String describe(NavigableSet<Long> kept, long count) {
        List<String> ranges = new ArrayList<>();
        long shown = 0;
        Long first = kept.first();
        while (first != null && ranges.size() < MAX_RANGES) {
            long last = first;
            while (kept.contains(last + 1)) {
                last++;
            }
            ranges.add(first == last ? String.valueOf(last) : first + "-" + last);
            shown += last - first + 1;
            first = kept.higher(last);
        }
        return (count == 1 ? "line " : "lines ")
                + String.join(", ", ranges)
                + (count > shown ? " and " + (count - shown) + " more" : "");
    }
}
