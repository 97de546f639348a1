package dev.foreshock.topology;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the settings make of each symbol: its bars, and the series that they go to. Making one checks them all. */
final class Plan {
    private final Settings settings;
    private final Map<String, Members> named = new HashMap<>();
    private final Map<String, List<String>> namedByMember = new HashMap<>();
    private final int symbolLimit;
    private final Duration expiry;

    /**
     * The symbols of a series.
     *
     * @param target the one that is forecast
     * @param patience how long the target's bar waits for those of its companions
     */
    record Members(String target, List<String> companions, Duration patience) {}

    Plan(Settings settings) {
        this.settings = settings;
        symbolLimit = settings.integer("symbols.limit", 1, 10_000_000);
        expiry = settings.duration("symbols.expiry");
        for (Settings variant : settings.variants()) {
            BarSettings.of(variant);
            EngineSettings.of(variant);
            variant.duration("align.wait");
        }
        settings.seriesNames().forEach(this::addNamed);
    }

    private void addNamed(String series) {
        Members members = members(series);
        named.put(series, members);
        namedByMember
                .computeIfAbsent(members.target(), symbol -> new ArrayList<>())
                .add(series);
        for (String companion : members.companions()) {
            if (!bars(companion).interval().equals(bars(members.target()).interval())) {
                throw new InputException("The series " + series + " cannot align " + members.target() + " and "
                        + companion + ", whose bars differ in length. Give both the same bar.interval.");
            }
            namedByMember
                    .computeIfAbsent(companion, symbol -> new ArrayList<>())
                    .add(series);
        }
    }

    BarSettings bars(String symbol) {
        return BarSettings.of(settings.forSeries(symbol));
    }

    Engine engine(String series) {
        return new Engine(series, modelling(series));
    }

    EngineSettings modelling(String series) {
        return EngineSettings.of(settings.forSeries(series));
    }

    Members members(String series) {
        Settings own = settings.forSeries(series);
        return new Members(
                EngineSettings.target(series, own), modelling(series).companions(), own.duration("align.wait"));
    }

    List<String> namedSeries() {
        return settings.seriesNames();
    }

    /** The named series that hold a symbol, and its own series unless a named one has taken its name. */
    List<String> seriesOf(String symbol) {
        List<String> series = new ArrayList<>(namedByMember.getOrDefault(symbol, List.of()));
        if (!named.containsKey(symbol)) {
            series.add(symbol);
        }
        return series;
    }

    int symbolLimit() {
        return symbolLimit;
    }

    Duration expiry() {
        return expiry;
    }
}
