package dev.foreshock.input.checks;

import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A reading that has passed the checks.
 *
 * @param doubts the faults that were met on the way to this reading, or that it still has
 */
record CheckedLayout(ColumnLayout layout, ColumnSample sample, List<String> doubts) {
    int price() {
        return layout.series().get(0).price();
    }

    /** Returns each series' prices, with the number of each row's symbol. Readings that agree on these are one. */
    private List<List<String>> prices() {
        Map<String, Integer> symbols = new HashMap<>();
        return layout.series().stream()
                .map(series -> IntStream.range(0, sample.rows().size())
                        .boxed()
                        .sorted(Comparator.comparingLong(
                                row -> sample.rows().get(row).line()))
                        .map(row -> symbols.computeIfAbsent(
                                        sample.rows().get(row).cell(layout.symbol()), unseen -> symbols.size())
                                + " " + sample.value(row, series.price()))
                        .toList())
                .toList();
    }

    /** Keeps the first of the readings that agree. */
    static List<CheckedLayout> distinct(List<CheckedLayout> readings) {
        Set<List<List<String>>> seen = new HashSet<>();
        return readings.stream().filter(reading -> seen.add(reading.prices())).toList();
    }
}
