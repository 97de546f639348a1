package dev.foreshock.benchmarks;

import dev.foreshock.input.PriceFile;
import dev.foreshock.input.ReadOptions;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** One price file of a panel, which is a folder with a subfolder of files for each class of market. */
record PanelSeries(String marketClass, String name, List<Bar> bars) {
    /** Reads the panel's daily and intraday series, in the order of their paths. */
    static List<PanelSeries> readAll(Path panel) {
        try (Stream<Path> files = Files.walk(panel, 2)) {
            return files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .map(PanelSeries::read)
                    .filter(series -> series.barLength().compareTo(Duration.ofDays(1)) <= 0)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static PanelSeries read(Path file) {
        try (PriceFile prices = PriceFile.open(file, ReadOptions.NONE, Settings.defaults())) {
            List<Bar> bars = prices.barsBySymbol().values().iterator().next();
            return new PanelSeries(
                    file.getName(file.getNameCount() - 2).toString(),
                    bars.get(0).getSymbol(),
                    bars);
        }
    }

    Duration barLength() {
        return Duration.between(bars.get(0).getTime(), bars.get(0).getAsOf());
    }

    boolean isIntraday() {
        return barLength().compareTo(Duration.ofDays(1)) < 0;
    }

    /** Returns the series with at most that many of its last bars. */
    PanelSeries last(int count) {
        return new PanelSeries(marketClass, name, bars.subList(Math.max(0, bars.size() - count), bars.size()));
    }

    /** Returns the series as if its file had closes alone. */
    PanelSeries closesOnly() {
        return new PanelSeries(
                marketClass, name, bars.stream().map(SimulatedBars::closeAlone).toList());
    }
}
