package dev.foreshock.backtest;

import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.Observation;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Hands bars, given in time order, to their series, with the closes of regressors and basket members at that time. */
final class BarRouter {
    private final Set<String> named;
    private final Map<String, List<String>> namedByTarget = new HashMap<>();
    private final Map<String, List<String>> companions = new HashMap<>();
    private final Map<String, Bar> sameTime = new LinkedHashMap<>();
    private final BiConsumer<String, Observation> series;

    /** Refuses a named series with a member that the file lacks. */
    BarRouter(Settings settings, List<String> symbols, BiConsumer<String, Observation> series) {
        this.series = series;
        named = Set.copyOf(settings.seriesNames());
        for (String name : settings.seriesNames()) {
            Settings own = settings.forSeries(name);
            String target = EngineSettings.target(name, own);
            List<String> others = EngineSettings.of(own).companions();
            for (String other : others) {
                if (symbols.contains(target) && !symbols.contains(other)) {
                    throw new InputException("The series " + name + " needs " + other
                            + ", which the file lacks. Add its prices, or take it out of the series.");
                }
            }
            companions.put(name, others);
            namedByTarget.computeIfAbsent(target, symbol -> new ArrayList<>()).add(name);
        }
    }

    void add(Bar bar) {
        if (!sameTime.isEmpty()
                && !sameTime.values().iterator().next().getTime().equals(bar.getTime())) {
            flush();
        }
        sameTime.put(bar.getSymbol(), bar);
    }

    void flush() {
        sameTime.forEach((symbol, bar) -> {
            if (!named.contains(symbol)) {
                series.accept(symbol, Observation.of(bar));
            }
            for (String name : namedByTarget.getOrDefault(symbol, List.of())) {
                Map<String, Double> closes = new HashMap<>();
                for (String other : companions.getOrDefault(name, List.of())) {
                    Optional.ofNullable(sameTime.get(other)).ifPresent(found -> closes.put(other, found.getClose()));
                }
                series.accept(name, new Observation(bar, closes));
            }
        });
        sameTime.clear();
    }
}
