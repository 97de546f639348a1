package dev.foreshock.engine;

import dev.foreshock.records.Bar;
import java.util.List;
import java.util.Map;

/**
 * What a series sees at one time.
 *
 * @param bar the bar of the symbol that is forecast
 * @param companions by symbol, the closes at that time of the regressors or the other basket members that had a bar
 */
public record Observation(Bar bar, Map<String, Double> companions) {
    public static Observation of(Bar bar) {
        return new Observation(bar, Map.of());
    }

    List<String> missing(List<String> expected) {
        return expected.stream()
                .filter(symbol -> !companions.containsKey(symbol))
                .toList();
    }
}
