package dev.foreshock.benchmarks;

import dev.foreshock.law.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The measurements of one case, by name and in order. */
final class BenchmarkResults {
    private final Map<String, Double> byName = new LinkedHashMap<>();

    void put(String name, double value) {
        byName.put(name, value);
    }

    void print(String title) {
        System.out.println(title);
        byName.forEach((name, value) -> System.out.printf(Locale.ROOT, "  %s: %.2f%n", name, value));
    }

    /** Prints a table row for each figure: the medians of both sides' rounds, and the first over the second. */
    static void printRatios(List<BenchmarkResults> today, List<BenchmarkResults> release) {
        for (String name : today.get(0).byName.keySet()) {
            double now = median(today, name);
            double then = median(release, name);
            String ratio = then == 0 ? "" : String.format(Locale.ROOT, "%.2f", now / then);
            System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f | %s |%n", name, now, then, ratio);
        }
    }

    private static double median(List<BenchmarkResults> rounds, String name) {
        return Vectors.median(rounds.stream()
                .mapToDouble(round -> round.byName.getOrDefault(name, Double.NaN))
                .toArray());
    }
}
