package dev.foreshock.backtest;

import dev.foreshock.backtest.FurtherBars.TimeframeBar;
import dev.foreshock.engine.Observation;
import dev.foreshock.input.PriceHistory;
import dev.foreshock.records.Bar;
import dev.foreshock.routing.MultiTimeframeBuilder;
import dev.foreshock.routing.SeriesRouting;
import dev.foreshock.routing.SeriesRouting.SeriesSymbols;
import dev.foreshock.routing.Timeframe;
import dev.foreshock.settings.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Hands a file's bars to their series in time order, with the closes of regressors and basket members at that time. */
final class BarRouter {
    private final PriceHistory prices;
    private final Map<String, SeriesSymbols> named;
    private final Map<String, Timeframe> ownTimeframes = new HashMap<>();
    private final FurtherBars further;

    /** Refuses a named series with a member that the file lacks. */
    BarRouter(PriceHistory prices, SeriesRouting routing) {
        this.prices = prices;
        named = routing.namedSeries();
        prices.symbols()
                .forEach(symbol ->
                        ownTimeframes.put(symbol, routing.timeframesOf(symbol).get(0)));
        named.forEach((name, symbols) -> {
            for (String other : symbols.companions()) {
                if (ownTimeframes.containsKey(routing.symbolOf(symbols.target()))
                        && !ownTimeframes.containsKey(routing.symbolOf(other))) {
                    throw new InputException("The series " + name + " needs " + other
                            + ", which the file lacks. Add its prices, or take it out of the series.");
                }
            }
        });
        further = new FurtherBars(prices, routing);
    }

    List<String> seriesWithoutBars() {
        return further.seriesWithoutBars();
    }

    void forEach(BiConsumer<String, Observation> series) {
        Deque<TimeframeBar> waiting = new ArrayDeque<>(further.bars());
        List<TimeframeBar> sameTime = new ArrayList<>();
        prices.bars().forEach(bar -> {
            while (!waiting.isEmpty() && waiting.getFirst().bar().getTime().isBefore(bar.getTime())) {
                add(waiting.removeFirst(), sameTime, series);
            }
            add(new TimeframeBar(Objects.requireNonNull(ownTimeframes.get(bar.getSymbol())), bar), sameTime, series);
        });
        waiting.forEach(each -> add(each, sameTime, series));
        flush(sameTime, series);
    }

    private void add(TimeframeBar next, List<TimeframeBar> sameTime, BiConsumer<String, Observation> series) {
        if (!sameTime.isEmpty()
                && !sameTime.get(0).bar().getTime().equals(next.bar().getTime())) {
            flush(sameTime, series);
        }
        sameTime.add(next);
    }

    private void flush(List<TimeframeBar> sameTime, BiConsumer<String, Observation> series) {
        Map<String, Map<String, Double>> closes = new HashMap<>();
        for (TimeframeBar each : sameTime) {
            for (Timeframe.Subscriber subscriber : each.timeframe().subscribers()) {
                SeriesSymbols symbols = named.get(subscriber.series());
                if (symbols != null && symbols.companions().contains(subscriber.member())) {
                    closes.computeIfAbsent(subscriber.series(), key -> new HashMap<>())
                            .put(subscriber.member(), each.bar().getClose());
                }
            }
        }
        for (TimeframeBar each : sameTime) {
            // A series that has its own target among its regressors is listed twice.
            each.timeframe().subscribers().stream().distinct().forEach(subscriber -> {
                SeriesSymbols symbols = named.get(subscriber.series());
                if (symbols == null || symbols.target().equals(subscriber.member())) {
                    Bar bar = MultiTimeframeBuilder.renamed(each.bar(), subscriber.member());
                    series.accept(
                            subscriber.series(),
                            new Observation(bar, closes.getOrDefault(subscriber.series(), Map.of())));
                }
            });
        }
        sameTime.clear();
    }
}
