package dev.foreshock.input;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The checked prices of some symbols, from one file or from several. Memory stays bounded: many rows wait in a temporary
 * file.
 */
public abstract sealed class PriceHistory implements AutoCloseable permits PriceFile, JoinedFiles {
    private final Map<Integer, PriceSeries> byNumber = new TreeMap<>();
    private final Map<String, PriceSeries> byName = new LinkedHashMap<>();
    private final Set<Integer> nonPositive = new HashSet<>();
    private final QuoteStore bars = new QuoteStore(() -> false);

    /** The ticks, and the rows of a bar file that were merged into longer bars. */
    private final QuoteStore finerRows = new QuoteStore(() -> false);

    private final Settings settings;

    PriceHistory(Settings settings) {
        this.settings = settings;
    }

    final Settings settings() {
        return settings;
    }

    /** Says how the prices were read, in a line for each file. */
    public abstract String summary();

    /** Returns the warnings about the prices, each a line that names its file. */
    public abstract List<String> warnings();

    /** @param number the symbol in the series' quotes */
    final void addSeries(int number, PriceSeries series) {
        byNumber.put(number, series);
        byName.put(series.symbol(), series);
    }

    final void addBar(Quote bar) {
        if (bar.close() <= 0) {
            nonPositive.add(bar.symbol());
        }
        bars.add(bar);
    }

    final void addFinerRow(Quote row) {
        finerRows.add(row);
    }

    /** Call once, after everything has been added. */
    final void finish() {
        bars.finish();
        finerRows.finish();
    }

    final Map<Integer, PriceSeries> series() {
        return byNumber;
    }

    final Iterable<Quote> storedBars() {
        return bars;
    }

    final Iterable<Quote> storedFinerRows() {
        return finerRows;
    }

    /** Returns the symbols in order of appearance. */
    public final List<String> symbols() {
        return List.copyOf(byName.keySet());
    }

    /** The length of a symbol's bars: that of the file's own bars, unless it has ticks or the user set one. */
    public final Interval interval(String symbol) {
        return Objects.requireNonNull(byName.get(symbol), symbol).interval();
    }

    /** Returns the symbols with a bar that closes at or below zero, and so has no logarithm. */
    final List<String> nonPositiveSymbols() {
        return nonPositive.stream()
                .sorted()
                .map(number -> seriesOf(number).symbol())
                .toList();
    }

    /** Returns the bars of all symbols, merged in order of their starts. */
    public final Stream<Bar> bars() {
        return stream(bars).map(bar -> seriesOf(bar.symbol()).bar(bar));
    }

    /** Returns the ticks in time order. Price spikes and duplicates are included, for the receiver to filter. */
    public final Stream<Tick> ticks() {
        return finerRowsOf(series -> series.rowInterval() == null)
                .map(row -> seriesOf(row.symbol()).tick(row));
    }

    /** Returns, at their own length and in time order, the rows of a bar file that were merged into longer bars. */
    public final Stream<Bar> mergedRows() {
        return finerRowsOf(series -> series.rowInterval() != null)
                .map(row -> seriesOf(row.symbol()).row(row));
    }

    /** Reads the store only if it has such a series, since it may be a large temporary file. */
    private Stream<Quote> finerRowsOf(Predicate<PriceSeries> kind) {
        return byNumber.values().stream().anyMatch(kind)
                ? stream(finerRows).filter(row -> kind.test(seriesOf(row.symbol())))
                : Stream.empty();
    }

    /** Each symbol's bars, in memory. */
    public final Map<String, List<Bar>> barsBySymbol() {
        Map<String, List<Bar>> all = new LinkedHashMap<>();
        byName.keySet().forEach(symbol -> all.put(symbol, new ArrayList<>()));
        bars().forEach(bar -> all.computeIfAbsent(bar.getSymbol(), symbol -> new ArrayList<>())
                .add(bar));
        return all;
    }

    /**
     * Returns the settings for modelling these prices: each symbol has its own bar interval, and a symbol with a price at
     * or below zero is modelled without logarithms.
     *
     * @param notices is told which symbols are modelled without logs
     */
    public final Settings modelSettings(Consumer<String> notices) {
        return ModelSettings.forPrices(this, settings, notices);
    }

    final PriceSeries seriesOf(int number) {
        return Objects.requireNonNull(byNumber.get(number));
    }

    private static Stream<Quote> stream(QuoteStore store) {
        return StreamSupport.stream(store.spliterator(), false);
    }

    @Override
    public void close() {
        bars.close();
        finerRows.close();
    }
}
