package dev.foreshock.replay;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.PriceFile;
import dev.foreshock.input.values.SortedMerge;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.routing.SeriesRouting;
import dev.foreshock.routing.Timeframe;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * Gives the records of several files in the order in which the forecaster can use them all.
 *
 * <p>The history of longer timeframes comes first, since a timeframe takes none once shorter bars have reached it.
 * Files that share a symbol otherwise follow each other as given. All others are merged by time, so that the members of a series
 * arrive together.
 */
public final class ReplayOrder {
    private final SeriesRouting routing;

    /** The groups of files that are merged, in the order of sending. */
    private final List<List<PriceFile>> groups = new ArrayList<>();

    public ReplayOrder(List<PriceFile> files, SeriesRouting routing) {
        this.routing = routing;
        List<PriceFile> longestFirst = new ArrayList<>(files);
        longestFirst.sort(Comparator.comparing(this::furtherLength).reversed());
        Map<String, Integer> nextGroup = new HashMap<>();
        for (PriceFile file : longestFirst) {
            List<String> symbols =
                    file.symbols().stream().map(routing::symbolOf).toList();
            int group = symbols.stream()
                    .mapToInt(symbol -> nextGroup.getOrDefault(symbol, 0))
                    .max()
                    .orElse(0);
            if (group == groups.size()) {
                groups.add(new ArrayList<>());
            }
            groups.get(group).add(file);
            symbols.forEach(symbol -> nextGroup.put(symbol, group + 1));
        }
    }

    public void forEach(Consumer<SpecificRecord> sink) {
        for (List<PriceFile> group : groups) {
            List<Iterator<? extends SpecificRecord>> sources = new ArrayList<>();
            group.forEach(file -> recordsOf(file).forEach(records -> sources.add(records.iterator())));
            new SortedMerge<SpecificRecord>(sources, Comparator.comparing(ReplayOrder::timeOf)).forEachRemaining(sink);
        }
    }

    static Instant timeOf(SpecificRecord record) {
        return record instanceof Tick tick ? tick.getTime() : ((Bar) record).getTime();
    }

    /** A file's rows are sent unmerged where a timeframe could not be made from the merged bars. */
    private List<Stream<? extends SpecificRecord>> recordsOf(PriceFile file) {
        Set<String> unmerged = new HashSet<>();
        for (String symbol : file.holdsBars() ? file.symbols() : List.<String>of()) {
            Interval merged = file.interval(symbol);
            if (routing.timeframesOf(symbol).stream().skip(1).anyMatch(each -> !merged.divides(each.interval()))
                    && file.mergedRows().anyMatch(row -> row.getSymbol().equals(symbol))) {
                unmerged.add(symbol);
            }
        }
        if (unmerged.isEmpty()) {
            return List.of(file.records());
        }
        return List.of(
                file.records().filter(bar -> !unmerged.contains(((Bar) bar).getSymbol())),
                file.mergedRows().filter(row -> unmerged.contains(row.getSymbol())));
    }

    /** Returns the length of a file's bars if they are the history of a further timeframe, and otherwise zero. */
    private Duration furtherLength(PriceFile file) {
        if (!file.holdsBars()) {
            return Duration.ZERO;
        }
        String name = file.symbols().get(0);
        Interval length = file.interval(name);
        List<Timeframe> timeframes = routing.timeframesOf(routing.symbolOf(name));
        boolean further = length.compareTo(timeframes.get(0).interval()) > 0
                && timeframes.stream().anyMatch(each -> length.divides(each.interval()));
        return further ? length.length() : Duration.ZERO;
    }
}
