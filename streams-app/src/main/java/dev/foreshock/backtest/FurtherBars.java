package dev.foreshock.backtest;

import dev.foreshock.bars.BarBuilder;
import dev.foreshock.bars.Interval;
import dev.foreshock.input.PriceHistory;
import dev.foreshock.records.Bar;
import dev.foreshock.routing.MultiTimeframeBuilder;
import dev.foreshock.routing.SeriesRouting;
import dev.foreshock.routing.Timeframe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the bars of a file's further timeframes, in memory. */
final class FurtherBars {
    /** A closed bar, and the timeframe that it belongs to. */
    record TimeframeBar(Timeframe timeframe, Bar bar) {}

    private record Target(Timeframe timeframe, BarBuilder builder) {
        void addIfItFits(Bar bar) {
            if (Interval.parse(bar.getInterval()).orElseThrow().divides(timeframe.interval())) {
                builder.add(MultiTimeframeBuilder.renamed(bar, timeframe.name()), null, BarBuilder.FAR_FUTURE);
            }
        }
    }

    private final Map<String, List<Target>> fromOwnBars = new HashMap<>();
    private final Map<String, List<Target>> fromRows = new HashMap<>();
    private final List<Target> targets = new ArrayList<>();
    private final List<TimeframeBar> bars = new ArrayList<>();

    FurtherBars(PriceHistory prices, SeriesRouting routing) {
        for (String symbol : prices.symbols()) {
            routing.timeframesOf(symbol).stream().skip(1).forEach(timeframe -> addTarget(symbol, timeframe));
        }
        Set<String> withFinerRows = new HashSet<>();
        if (!fromRows.isEmpty()) {
            prices.mergedRows().forEach(row -> {
                withFinerRows.add(row.getSymbol());
                fromRows.getOrDefault(row.getSymbol(), List.of()).forEach(target -> target.addIfItFits(row));
            });
            prices.ticks().forEach(tick -> {
                withFinerRows.add(tick.getSymbol());
                fromRows.getOrDefault(tick.getSymbol(), List.of())
                        .forEach(target -> target.builder().add(tick, null, BarBuilder.FAR_FUTURE));
            });
        }
        if (!targets.isEmpty()) {
            prices.bars().forEach(bar -> {
                fromOwnBars.getOrDefault(bar.getSymbol(), List.of()).forEach(target -> target.addIfItFits(bar));
                if (!withFinerRows.contains(bar.getSymbol())) {
                    fromRows.getOrDefault(bar.getSymbol(), List.of()).forEach(target -> target.addIfItFits(bar));
                }
            });
        }
        targets.forEach(target -> target.builder().finish());
        bars.sort(Comparator.comparing(each -> each.bar().getTime()));
    }

    private void addTarget(String symbol, Timeframe timeframe) {
        // The file's summary has already counted the rows that cannot be used.
        BarBuilder builder = new BarBuilder(
                timeframe.name(),
                timeframe.settings().withPositiveOnly(false),
                bar -> bars.add(new TimeframeBar(timeframe, bar)),
                rejection -> {});
        Target target = new Target(timeframe, builder);
        targets.add(target);
        (timeframe.fromTicks() ? fromRows : fromOwnBars)
                .computeIfAbsent(symbol, key -> new ArrayList<>())
                .add(target);
    }

    /** Returns the bars in order of their starts. */
    List<TimeframeBar> bars() {
        return bars;
    }

    /** Returns the series that get no bar, because the file's rows do not fit into their length. */
    List<String> seriesWithoutBars() {
        Set<String> made = new HashSet<>();
        bars.forEach(each -> made.add(each.timeframe().name()));
        return targets.stream()
                .map(Target::timeframe)
                .filter(timeframe -> !made.contains(timeframe.name()))
                .flatMap(timeframe -> timeframe.subscribers().stream())
                .map(Timeframe.Subscriber::series)
                .distinct()
                .toList();
    }
}
