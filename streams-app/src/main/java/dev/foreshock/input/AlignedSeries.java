package dev.foreshock.input;

import dev.foreshock.records.Bar;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Series of one file, side by side at the times that they all have, oldest first. */
public final class AlignedSeries {
    private final List<Instant> times;
    private final Map<String, double[]> values = new LinkedHashMap<>();

    AlignedSeries(Map<String, List<Bar>> bars) {
        Map<Instant, Integer> counts = new TreeMap<>();
        bars.values().forEach(series -> series.forEach(bar -> counts.merge(bar.getTime(), 1, Integer::sum)));
        counts.values().removeIf(count -> count < bars.size());
        times = List.copyOf(counts.keySet());
        bars.forEach((name, series) -> values.put(
                name,
                series.stream()
                        .filter(bar -> counts.containsKey(bar.getTime()))
                        .mapToDouble(Bar::getClose)
                        .toArray()));
    }

    public List<Instant> times() {
        return times;
    }

    /** Returns the closes of the named series, one for each of {@link #times()}. */
    public double[] values(String name) {
        return Objects.requireNonNull(values.get(name), name).clone();
    }
}
