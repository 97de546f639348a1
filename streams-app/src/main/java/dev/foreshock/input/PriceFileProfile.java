package dev.foreshock.input;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Interval;
import dev.foreshock.input.ReadOptions.RowKind;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.checks.SeriesSurvey;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.input.values.SymbolTimestamps;
import dev.foreshock.routing.SeriesRouting;
import dev.foreshock.routing.TimeframeNames;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which symbols are read from a file, whether its rows are ticks or bars, and each symbol's bar interval. */
final class PriceFileProfile {
    private final ColumnLayout layout;
    private final ReadOptions options;
    private final Settings settings;
    private final List<SymbolTimestamps> symbolTimestamps;
    private final List<RowSpacing> spacings;
    private final List<SeriesSurvey> surveys;

    /** The chosen symbols' names, by their numbers. */
    private final Map<Integer, String> names = new TreeMap<>();

    private final boolean bars;
    private @Nullable SeriesRouting routing;

    PriceFileProfile(
            QuoteStore quotes,
            List<SymbolTimestamps> symbolTimestamps,
            ColumnLayout layout,
            ReadOptions options,
            Settings settings) {
        this.layout = layout;
        this.options = options;
        this.settings = settings;
        this.symbolTimestamps = symbolTimestamps;
        spacings = symbolTimestamps.stream().map(timestamps -> new RowSpacing()).toList();
        surveys =
                symbolTimestamps.stream().map(timestamps -> new SeriesSurvey()).toList();
        for (Quote quote : quotes) {
            spacings.get(quote.symbol()).add(quote);
            surveys.get(quote.symbol()).add(quote);
        }
        spacings.forEach(RowSpacing::finish);
        chooseSymbols(options.symbol());
        bars = options.rowKind() != null ? options.rowKind() == RowKind.BARS : looksLikeBars();
    }

    private void chooseSymbols(@Nullable String wanted) {
        for (int i = 0; i < symbolTimestamps.size(); i++) {
            String name = symbolTimestamps.get(i).symbol();
            if (wanted == null || wanted.equals(name) || symbolTimestamps.size() == 1) {
                names.put(i, wanted == null ? name : wanted);
            }
        }
        if (wanted != null && (names.isEmpty() || wanted.isBlank())) {
            throw new InputException("there is no symbol " + TextRow.quote(wanted) + " for --symbol. The file has "
                    + listSymbols(symbolTimestamps.stream()
                            .map(SymbolTimestamps::symbol)
                            .toList()) + ".");
        }
    }

    static String listSymbols(List<String> symbols) {
        return String.join(", ", symbols.subList(0, Math.min(5, symbols.size())))
                + (symbols.size() > 5 ? " and " + (symbols.size() - 5) + " more" : "");
    }

    private boolean looksLikeBars() {
        ColumnLayout.SeriesColumns series = layout.series().get(0);
        ColumnRole role = layout.header().role(series.price());
        boolean labelled = series.hasRange() || role == ColumnRole.CLOSE || role == ColumnRole.ADJUSTED;
        if (all(symbol -> spacings.get(symbol).allMidnight())
                || (labelled && all(symbol -> spacings.get(symbol).hasStep()))) {
            return true;
        }
        // Regularly spaced prices are bars, unless the user has set a shorter interval than their spacing.
        return layout.id() == NONE
                && names.keySet().stream()
                        .anyMatch(symbol -> spacings.get(symbol).isRegular())
                && all(symbol -> !spacings.get(symbol).isKnown()
                        || (spacings.get(symbol).isRegular() && !isConfiguredShorter(symbol)));
    }

    private boolean all(Predicate<Integer> test) {
        return names.keySet().stream().allMatch(test);
    }

    private boolean isConfiguredShorter(int symbol) {
        return intervalForRows(symbol)
                .filter(interval -> interval.compareTo(detectedInterval(symbol)) < 0)
                .isPresent();
    }

    /** The interval that the user set. */
    private Optional<Interval> configuredInterval(int symbol) {
        Settings own = settings.forSeries(name(symbol));
        return own.isSet("bar.interval") ? Optional.of(BarSettings.of(own).interval()) : Optional.empty();
    }

    /** The interval that the user set, unless the rows are longer and are the history of a further timeframe. */
    private Optional<Interval> intervalForRows(int symbol) {
        Optional<Interval> configured = configuredInterval(symbol);
        if (configured.isEmpty() || options.rowKind() != null) {
            return configured;
        }
        Interval rows = detectedInterval(symbol);
        boolean named = !TimeframeNames.symbolIn(name(symbol)).equals(name(symbol));
        if (!named && rows.compareTo(configured.get()) <= 0) {
            return configured;
        }
        if (routing == null) {
            routing = SeriesRouting.forFiles(settings);
        }
        boolean history = !routing.symbolOf(name(symbol)).equals(name(symbol))
                || (rows.compareTo(configured.get()) > 0
                        && routing.furtherLengthsOf(name(symbol)).stream()
                                .anyMatch(length -> rows.divides(length.interval())));
        return history ? Optional.empty() : configured;
    }

    /**
     * Returns the interval that the rows' spacing shows. A symbol with a single row takes another symbol's spacing, or
     * else the interval in the settings.
     */
    private Interval detectedInterval(int symbol) {
        RowSpacing own = spacings.get(symbol);
        RowSpacing spacing = own.isKnown()
                ? own
                : spacings.stream().filter(RowSpacing::isKnown).findFirst().orElse(own);
        Optional<Interval> found = spacing.isKnown() || spacing.allMidnight() ? spacing.interval() : Optional.empty();
        return found.orElseGet(
                () -> BarSettings.of(settings.forSeries(name(symbol))).interval());
    }

    /** Returns the interval that each row of a bar file covers. */
    Interval rowInterval(int symbol) {
        Interval detected = detectedInterval(symbol);
        Interval configured = intervalForRows(symbol).orElse(detected);
        if (configured.compareTo(detected) >= 0) {
            return detected;
        }
        if (options.rowKind() == null) {
            throw new InputException("the rows of " + name(symbol) + " are bars of " + detected.label()
                    + ", which cannot be split to the bar.interval of " + configured.label() + ". Set bar.interval to "
                    + detected.label() + " or more, or give --rows bars if they really are bars of "
                    + configured.label()
                    + ".");
        }
        return configured;
    }

    /** The length of the bars that are made of a symbol. */
    Interval interval(int symbol) {
        return bars
                ? intervalForRows(symbol).orElseGet(() -> detectedInterval(symbol))
                : BarSettings.of(settings.forSeries(name(symbol))).interval();
    }

    RowSpacing spacing(int symbol) {
        return spacings.get(symbol);
    }

    SeriesSurvey survey(int symbol) {
        return surveys.get(symbol);
    }

    boolean holdsBars() {
        return bars;
    }

    Map<Integer, String> names() {
        return names;
    }

    /** Returns the chosen symbols in the order of their columns, which is that of their quotes within a row. */
    List<Integer> inColumnOrder() {
        return names.keySet().stream()
                .sorted(Comparator.comparingInt(
                        symbol -> symbolTimestamps.get(symbol).column()))
                .toList();
    }

    String name(int symbol) {
        return Objects.requireNonNull(names.get(symbol));
    }

    /** The lines whose time is far from all others. */
    Set<Long> outlierLines() {
        return names.keySet().stream()
                .flatMap(symbol -> symbolTimestamps.get(symbol).outlierLines().stream())
                .collect(Collectors.toSet());
    }
}
