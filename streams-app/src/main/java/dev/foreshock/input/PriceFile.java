package dev.foreshock.input;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.checks.BarCheck;
import dev.foreshock.input.checks.LayoutChoice;
import dev.foreshock.input.checks.SeriesChecks;
import dev.foreshock.input.checks.SeriesSurvey;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.container.FileFormats;
import dev.foreshock.input.container.FileSource;
import dev.foreshock.input.container.RowSource;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteParser;
import dev.foreshock.input.values.QuoteStep;
import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.input.values.SymbolTimestamps;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * A file of prices, read and checked as a whole when it is opened, so that a fault on its last line stops a command
 * before it has sent or printed anything.
 */
public final class PriceFile extends PriceHistory {
    private final String name;
    private final FileSource source;
    private final boolean ownsSource;
    private final ReadOptions options;

    private final FileAccount account = new FileAccount();
    private final List<SymbolBars> builders = new ArrayList<>();
    private Set<String> allSymbols = Set.of();
    private String reading = "";

    private PriceFile(String name, FileSource source, boolean ownsSource, ReadOptions options, Settings settings) {
        super(settings);
        this.name = name;
        this.source = source;
        this.ownsSource = ownsSource;
        this.options = options;
    }

    /**
     * Reads a file, or standard input if the path is {@code -}.
     *
     * @throws InputException if the file is malformed or ambiguous; the message gives the line and the flag to use
     */
    public static PriceFile open(Path path, ReadOptions options, Settings settings) {
        return open(path, options, settings, false);
    }

    /**
     * Reads a file that may be one of several.
     *
     * @param besideOthers whether the file's symbols will be used together with those of other files
     */
    public static PriceFile open(Path path, ReadOptions options, Settings settings, boolean besideOthers) {
        // The settings are checked first, so that a bad one is reported before a long file is read.
        settings.variants().forEach(BarSettings::of);
        String name = FileSource.isStandardInput(path) ? "standard input" : path.toString();
        return FileFailures.explain(
                name,
                () -> new PriceFile(name, FileSource.of(path), true, options, settings).readOrClose(besideOthers));
    }

    private PriceFile readOrClose(boolean besideOthers) throws IOException {
        try {
            read(besideOthers);
            return this;
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Runs the stages: container, table, column roles with their checks, values, and the checks of each series. */
    private void read(boolean besideOthers) throws IOException {
        List<String> parts = new ArrayList<>();
        RowSource rows = new FileFormats(options, parts::add).open(source);
        TextTable table = new TextTable(rows, source.stem(), options);
        ColumnLayout layout = LayoutChoice.choose(table, options, account);
        QuoteParser parser = new QuoteParser(table, layout, options, account);
        try (QuoteStore quotes = new QuoteStore(parser.symbols()::isNewestFirst)) {
            parser.parse(quotes::add);
            quotes.finish();
            reading = ReadingSummary.describe(parts, table, layout, parser);
            List<SymbolTimestamps> symbols = parser.symbols().symbolTimestamps();
            if (symbols.isEmpty()) {
                throw new InputException("no row has both a time and a price. Read as: " + reading + "; "
                        + account.describeSkipped() + ". Give --column or --time-column if that is wrong.");
            }
            allSymbols = symbols.stream().map(SymbolTimestamps::symbol).collect(Collectors.toSet());
            makeBars(
                    quotes,
                    new PriceFileProfile(quotes, symbols, layout, options, settings()),
                    besideOthers || symbols.size() > 1);
        }
        finish();
    }

    private void makeBars(QuoteStore quotes, PriceFileProfile profile, boolean besideOthers) {
        Map<Integer, QuoteStep> steps = new TreeMap<>();
        profile.names().keySet().forEach(number -> steps.put(number, stepsOf(number, profile, besideOthers)));
        Set<Long> wildTimes = profile.outlierLines();
        if (profile.holdsBars()) {
            wildTimes.forEach(line -> account.warn(BarCheck.WILD_TIME, line));
        }
        for (Quote quote : quotes) {
            QuoteStep step = steps.get(quote.symbol());
            if (step == null) {
                account.skip("of other symbols", quote.line());
            } else if (!profile.holdsBars() && wildTimes.contains(quote.line())) {
                account.skip("with a wild time", quote.line());
            } else {
                step.add(quote);
            }
        }
        profile.inColumnOrder()
                .forEach(number -> Objects.requireNonNull(steps.get(number)).finish());
    }

    /** Returns the first of the steps that a symbol's rows go through. They are made from the last to the first. */
    private QuoteStep stepsOf(int number, PriceFileProfile profile, boolean besideOthers) {
        PriceSeries series = new PriceSeries(
                profile.name(number),
                profile.interval(number),
                profile.holdsBars() ? profile.rowInterval(number) : null);
        addSeries(number, series);
        SymbolBars builder = new SymbolBars(number, series, settings(), this, account);
        builders.add(builder);
        SeriesSurvey survey = profile.survey(number);
        QuoteStep step = SeriesChecks.of(series.symbol(), series.rowInterval(), survey, options, account, builder);
        if (profile.holdsBars()) {
            step = new BarRows(
                    series,
                    profile.spacing(number),
                    besideOthers || !series.hasRowForEachBar(),
                    options.duplicates(),
                    account,
                    step);
        }
        return SeriesChecks.placeholders(survey, options, account, step);
    }

    String name() {
        return name;
    }

    /** Whether the rows are ready-made bars rather than ticks. */
    public boolean holdsBars() {
        return series().values().iterator().next().rowInterval() != null;
    }

    /** The number of prices that went into bars. */
    long rows() {
        return builders.stream().mapToLong(SymbolBars::rows).sum();
    }

    /** Returns a bar file's bars or a tick file's ticks, in time order. */
    public Stream<? extends SpecificRecord> records() {
        return holdsBars() ? bars() : ticks();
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
        try (PriceFile other = FileFailures.explain(
                name,
                () -> new PriceFile(name, source, false, picked, settings()).readOrClose(allSymbols.size() > 1))) {
            Map<String, List<Bar>> series = other.barsBySymbol();
            List<Bar> found = series.size() == 1 ? series.values().iterator().next() : series.get(symbol);
            if (found == null) {
                throw new InputException(name + ": the column " + TextRow.quote(column) + " has values for "
                        + PriceFileProfile.listSymbols(other.symbols()) + ". Pick one with --symbol.");
            }
            return found;
        }
    }

    @Override
    public String summary() {
        String lengths = series().values().stream()
                .map(series -> series.interval().label())
                .distinct()
                .collect(Collectors.joining(" and "));
        return name + ": " + PriceFileProfile.listSymbols(symbols()) + " as "
                + (holdsBars() ? "bars of " : "ticks, in bars of ") + lengths + "; " + reading + "; " + rows()
                + " used, " + account.describeSkipped() + "." + similarSymbolsNotice();
    }

    @Override
    public List<String> warnings() {
        return account.warnings().stream()
                .map(warning -> name + ": warning: " + warning)
                .toList();
    }

    /**
     * Returns a notice if two symbols differ only in case or punctuation, which is usually a typing error. They stay
     * separate symbols, because case can matter, as in BACpA.
     */
    private String similarSymbolsNotice() {
        Map<String, String> seen = new HashMap<>();
        for (String symbol : symbols()) {
            String other = seen.put(symbol.toUpperCase(Locale.ROOT).replaceAll("[-./_ ]", ""), symbol);
            if (other != null) {
                return " " + other + " and " + symbol + " look alike, and are read as two symbols.";
            }
        }
        return "";
    }

    @Override
    public void close() {
        super.close();
        if (ownsSource) {
            source.close();
        }
    }
}
