package dev.foreshock.input;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Interval;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.container.FileSource;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteParser;
import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.input.values.SkippedRows;
import dev.foreshock.input.values.SymbolTimestamps;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.avro.specific.SpecificRecord;

/**
 * A file of prices, read and checked as a whole when it is opened, so that a fault on its last line stops a command
 * before it has sent or printed anything. Memory stays bounded: a large file's rows wait in a temporary file.
 */
public final class PriceFile implements AutoCloseable {
    private final String name;
    private final FileSource source;
    private final ReadOptions options;
    private final Settings settings;
    private final QuoteStore quotes;
    private final QuoteStore bars = new QuoteStore(() -> false);

    /** The rows of a bar file that were merged into longer bars. */
    private final QuoteStore mergedRows = new QuoteStore(() -> false);

    private final Map<Integer, SymbolBars> byNumber = new TreeMap<>();
    private final Map<String, SymbolBars> byName = new LinkedHashMap<>();
    private final SkippedRows skipped = new SkippedRows();
    private final Set<Long> outlierLines;
    private final Set<String> allSymbols;
    private final boolean holdsBars;
    private final String parserSummary;
    private final boolean ownsSource;

    private PriceFile(String name, FileSource source, boolean ownsSource, ReadOptions options, Settings settings)
            throws IOException {
        this.name = name;
        this.source = source;
        this.ownsSource = ownsSource;
        this.options = options;
        this.settings = settings;
        TextTable table = new TextTable(source, options);
        ColumnLayout layout = ColumnLayout.of(table, options);
        QuoteParser parser = new QuoteParser(table, layout, options, skipped);
        quotes = new QuoteStore(parser.symbols()::isNewestFirst);
        try {
            parser.parse(quotes::add);
            quotes.finish();
            if (parser.symbols().symbolTimestamps().isEmpty()) {
                throw new InputException("no row has both a time and a price. Read as: " + parser.summary() + "; "
                        + skipped + ". Give --column or --time-column if that is wrong.");
            }
            PriceFileProfile profile =
                    new PriceFileProfile(quotes, parser.symbols().symbolTimestamps(), layout, options, settings);
            allSymbols = parser.symbols().symbolTimestamps().stream()
                    .map(SymbolTimestamps::symbol)
                    .collect(Collectors.toSet());
            holdsBars = profile.holdsBars();
            outlierLines = profile.outlierLines();
            parserSummary = parser.summary();
            outlierLines.forEach(line -> skipped.add("with a wild time", line));
            profile.names().forEach((number, symbol) -> {
                SymbolBars series =
                        new SymbolBars(number, profile, settings, options, skipped, bars::add, mergedRows::add);
                byNumber.put(number, series);
                byName.put(symbol, series);
            });
            forEachQuote(quotes, SymbolBars::add);
            byNumber.values().forEach(SymbolBars::finish);
            bars.finish();
            mergedRows.finish();
        } catch (IOException | RuntimeException e) {
            quotes.close();
            bars.close();
            mergedRows.close();
            throw e;
        }
    }

    /**
     * Reads a file, or standard input if the path is {@code -}.
     *
     * @throws InputException if the file is malformed or ambiguous; the message gives the line and the flag to use
     */
    public static PriceFile open(Path path, ReadOptions options, Settings settings) {
        // The settings are checked first, so that a bad one is reported before a long file is read.
        settings.variants().forEach(BarSettings::of);
        String name = FileSource.isStandardInput(path) ? "standard input" : path.toString();
        return openOrExplain(name, () -> {
            FileSource source = FileSource.of(path);
            try {
                return new PriceFile(name, source, true, options, settings);
            } catch (IOException | RuntimeException e) {
                source.close();
                throw e;
            }
        });
    }

    private interface PriceFileOpener {
        PriceFile open() throws IOException;
    }

    private static PriceFile openOrExplain(String name, PriceFileOpener opener) {
        try {
            return opener.open();
        } catch (BadLineException e) {
            throw new InputException(name + ", " + e.getMessage(), e);
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        } catch (AccessDeniedException e) {
            throw new InputException(name + ": you have no permission to read it.", e);
        } catch (IOException e) {
            throw new InputException(
                    name + ": it cannot be read to its end, so it may be damaged or cut short ("
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too soon") + "). Fetch it again.",
                    e);
        }
    }

    /** Returns the symbols in order of appearance. */
    public List<String> symbols() {
        return List.copyOf(byName.keySet());
    }

    /** Whether the rows are ready-made bars rather than ticks. */
    public boolean holdsBars() {
        return holdsBars;
    }

    /** The length of a symbol's bars: that of the file's own bars, unless it has ticks or the user set one. */
    public Interval interval(String symbol) {
        return series(symbol).interval();
    }

    /** The number of prices that went into bars. */
    long rows() {
        return byName.values().stream().mapToLong(SymbolBars::rows).sum();
    }

    /** Whether a bar of the symbol closes at or below zero, so that it has no logarithm. */
    boolean hasNonPositivePrices(String symbol) {
        return series(symbol).hasNonPositivePrices();
    }

    /**
     * Passes on the rows as ticks, with all symbols merged in time order. Price spikes and duplicates are included, for
     * the receiver to filter.
     */
    public void forEachTick(Consumer<Tick> action) {
        forEachQuote(quotes, (series, quote) -> action.accept(series.tick(quote)));
    }

    /** The bars of all symbols, merged in order of their starts. */
    public void forEachBar(Consumer<Bar> action) {
        forEachQuote(bars, (series, quote) -> action.accept(series.bar(quote)));
    }

    /** Returns a bar file's bars or a tick file's ticks, in time order. */
    public Stream<SpecificRecord> records() {
        return holdsBars ? records(bars, SymbolBars::bar) : records(quotes, SymbolBars::tick);
    }

    /** Returns, at their own length and in time order, the rows of a bar file that were merged into longer bars. */
    public Stream<Bar> mergedRows() {
        return records(mergedRows, SymbolBars::row);
    }

    /** Each symbol's bars, in memory. */
    public Map<String, List<Bar>> barsBySymbol() {
        Map<String, List<Bar>> all = new LinkedHashMap<>();
        byName.keySet().forEach(symbol -> all.put(symbol, new ArrayList<>()));
        forEachBar(bar -> all.computeIfAbsent(bar.getSymbol(), symbol -> new ArrayList<>())
                .add(bar));
        return all;
    }

    /**
     * Several series side by side. A name is a symbol or a column; in a file of many symbols, a column is taken for the
     * first name's symbol.
     */
    public AlignedSeries columns(List<String> names) {
        Map<String, List<Bar>> own = barsBySymbol();
        Map<String, List<Bar>> chosen = new LinkedHashMap<>();
        for (String wanted : names) {
            List<Bar> series = own.get(wanted);
            if (chosen.put(wanted, series != null ? series : column(wanted, names.get(0))) != null) {
                throw new InputException(
                        name + ": " + TextRow.quote(wanted) + " is named twice. Name each series once.");
            }
        }
        return new AlignedSeries(chosen);
    }

    private List<Bar> column(String column, String symbol) {
        // The name may be a symbol that --symbol left out.
        ReadOptions picked = allSymbols.contains(column)
                ? options.withSelection(options.columns(), column)
                : options.withSelection(List.of(column), options.symbol());
        try (PriceFile other = openOrExplain(name, () -> new PriceFile(name, source, false, picked, settings))) {
            Map<String, List<Bar>> series = other.barsBySymbol();
            List<Bar> found = series.size() == 1 ? series.values().iterator().next() : series.get(symbol);
            if (found == null) {
                throw new InputException(name + ": the column " + TextRow.quote(column) + " has values for "
                        + PriceFileProfile.listSymbols(other.symbols()) + ". Pick one with --symbol.");
            }
            return found;
        }
    }

    /**
     * Returns the settings for modelling this file: each symbol has its own bar interval, and a symbol with a price at
     * or below zero is modelled without logarithms.
     *
     * @param notices is told which symbols are modelled without logs
     */
    public Settings modelSettings(Consumer<String> notices) {
        List<String> withoutLogs = symbols().stream()
                .filter(symbol -> hasNonPositivePrices(symbol)
                        && !settings.forSeries(symbol).text("transform").equalsIgnoreCase("none"))
                .toList();
        Settings result =
                settings.withDefault("bar.interval", interval(symbols().get(0)).label());
        if (!withoutLogs.isEmpty()) {
            notices.accept("Prices at or below zero have no logarithm, so " + PriceFileProfile.listSymbols(withoutLogs)
                    + (withoutLogs.size() == 1 ? " is" : " are") + " modelled without logs (transform: none).");
        }
        for (String symbol : symbols()) {
            if (!BarSettings.of(result.forSeries(symbol)).interval().equals(interval(symbol))) {
                result = result.with(
                        "overrides." + symbol + ".bar.interval",
                        interval(symbol).label());
            }
        }
        for (String symbol : withoutLogs) {
            result = result.with("overrides." + symbol + ".transform", "none");
        }
        for (String series : settings.seriesNames()) {
            Settings own = settings.forSeries(series);
            if (Stream.of("symbol", "regressors", "basket")
                    .flatMap(key -> own.texts(key).stream())
                    .anyMatch(withoutLogs::contains)) {
                result = result.with("series." + series + ".transform", "none");
            }
        }
        return result;
    }

    /** Returns a one-line summary of how the file was read. */
    public String summary() {
        String lengths = byName.values().stream()
                .map(series -> series.interval().label())
                .distinct()
                .collect(Collectors.joining(" and "));
        return name + ": " + PriceFileProfile.listSymbols(symbols()) + " as "
                + (holdsBars ? "bars of " : "ticks, in bars of ") + lengths + "; " + parserSummary + "; " + rows()
                + " used, " + skipped + "." + similarSymbolsNotice();
    }

    /**
     * Returns a notice if two symbols differ only in case or punctuation, which is usually a typing error. They stay
     * separate symbols, because case can matter, as in BACpA.
     */
    private String similarSymbolsNotice() {
        Map<String, String> seen = new HashMap<>();
        for (String symbol : byName.keySet()) {
            String other = seen.put(symbol.toUpperCase(Locale.ROOT).replaceAll("[-./_ ]", ""), symbol);
            if (other != null) {
                return " " + other + " and " + symbol + " look alike, and are read as two symbols.";
            }
        }
        return "";
    }

    private SymbolBars series(String symbol) {
        return Objects.requireNonNull(byName.get(symbol), symbol);
    }

    private <T> Stream<T> records(QuoteStore store, BiFunction<SymbolBars, Quote, T> mapper) {
        return StreamSupport.stream(store.spliterator(), false)
                .filter(this::isUsed)
                .map(quote -> mapper.apply(Objects.requireNonNull(byNumber.get(quote.symbol())), quote));
    }

    private boolean isUsed(Quote quote) {
        return byNumber.containsKey(quote.symbol()) && !outlierLines.contains(quote.line());
    }

    private void forEachQuote(QuoteStore store, BiConsumer<SymbolBars, Quote> action) {
        for (Quote quote : store) {
            if (isUsed(quote)) {
                action.accept(Objects.requireNonNull(byNumber.get(quote.symbol())), quote);
            }
        }
    }

    @Override
    public void close() {
        quotes.close();
        bars.close();
        mergedRows.close();
        if (ownsSource) {
            source.close();
        }
    }
}
