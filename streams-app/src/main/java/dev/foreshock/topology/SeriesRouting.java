package dev.foreshock.topology;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells, from the settings, how each symbol's bars are made and which series they go to. Its constructor checks them all. */
final class SeriesRouting {
    private final Settings settings;
    private final ModelRegistry models;
    private final Set<String> named = new HashSet<>();
    private final Map<String, List<String>> namedBySymbol = new HashMap<>();
    private final int symbolLimit;
    private final Duration expiry;

    /**
     * The symbols of a series.
     *
     * @param target the one that is forecast
     * @param maxWait how long the target's bar waits for those of its companions
     */
    record SeriesSymbols(String target, List<String> companions, Duration maxWait) {}

    SeriesRouting(Settings settings, ModelRegistry models) {
        this.settings = settings;
        this.models = models;
        symbolLimit = settings.integer("symbols.limit", 1, 10_000_000);
        expiry = settings.duration("symbols.expiry");
        for (Settings variant : settings.variants()) {
            BarSettings.of(variant);
            // Making an engine also checks that every member and detector accepts these settings.
            Engine unused = new Engine("", EngineSettings.of(variant), models);
            variant.duration("align.wait");
        }
        settings.seriesNames().forEach(this::addNamed);
    }

    private void addNamed(String series) {
        SeriesSymbols symbols = symbolsOf(series);
        named.add(series);
        namedBySymbol
                .computeIfAbsent(symbols.target(), symbol -> new ArrayList<>())
                .add(series);
        for (String companion : symbols.companions()) {
            if (!barSettings(companion)
                    .interval()
                    .equals(barSettings(symbols.target()).interval())) {
                throw new InputException("The series " + series + " cannot align " + symbols.target() + " and "
                        + companion + ", whose bars differ in length. Give both the same bar.interval.");
            }
            namedBySymbol
                    .computeIfAbsent(companion, symbol -> new ArrayList<>())
                    .add(series);
        }
    }

    BarSettings barSettings(String symbol) {
        return BarSettings.of(settings.forSeries(symbol));
    }

    Engine engine(String series) {
        return new Engine(series, engineSettings(series), models);
    }

    EngineSettings engineSettings(String series) {
        return EngineSettings.of(settings.forSeries(series));
    }

    SeriesSymbols symbolsOf(String series) {
        Settings own = settings.forSeries(series);
        return new SeriesSymbols(
                EngineSettings.target(series, own), engineSettings(series).companions(), own.duration("align.wait"));
    }

    List<String> namedSeries() {
        return settings.seriesNames();
    }

    /** Returns the symbol that a series of this name forecasts. */
    String targetOf(String series) {
        return isNamed(series) ? symbolsOf(series).target() : series;
    }

    private boolean isNamed(String series) {
        return named.contains(series);
    }

    /** Returns the named series that hold a symbol, and the symbol's own series unless a named one has taken its name. */
    List<String> seriesOf(String symbol) {
        List<String> series = new ArrayList<>(namedBySymbol.getOrDefault(symbol, List.of()));
        if (!isNamed(symbol)) {
            series.add(symbol);
        }
        return series;
    }

    /** Returns whether the bars of the symbol go to the series. */
    boolean feeds(String symbol, String series) {
        return seriesOf(symbol).contains(series);
    }

    int symbolLimit() {
        return symbolLimit;
    }

    Duration expiry() {
        return expiry;
    }
}
