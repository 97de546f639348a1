package dev.foreshock.input;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Interval;
import dev.foreshock.input.ReadOptions.RowKind;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the rows of a file amount to: which symbols, ticks or bars, and bars of what length. */
final class Survey {
    private final Layout layout;
    private final ReadOptions options;
    private final Settings settings;
    private final List<Timeline> timelines;
    private final List<Spacing> spacings;

    /** The chosen symbols' names, by their numbers. */
    private final Map<Integer, String> names = new TreeMap<>();

    private final boolean bars;

    Survey(QuoteStore quotes, List<Timeline> timelines, Layout layout, ReadOptions options, Settings settings) {
        this.layout = layout;
        this.options = options;
        this.settings = settings;
        this.timelines = timelines;
        spacings = timelines.stream().map(timeline -> new Spacing()).toList();
        quotes.forEach(quote -> spacings.get(quote.symbol()).add(quote.time()));
        chooseSymbols(options.symbol());
        bars = options.rowKind() != null ? options.rowKind() == RowKind.BARS : looksLikeBars();
    }

    private void chooseSymbols(@Nullable String wanted) {
        for (int i = 0; i < timelines.size(); i++) {
            String name = timelines.get(i).symbol();
            if (wanted == null || wanted.equals(name) || timelines.size() == 1) {
                names.put(i, wanted == null ? name : wanted);
            }
        }
        if (wanted != null && (names.isEmpty() || wanted.isBlank())) {
            throw new InputException("there is no symbol " + Row.quote(wanted) + " for --symbol. The file has "
                    + listing(timelines.stream().map(Timeline::symbol).toList()) + ".");
        }
    }

    static String listing(List<String> symbols) {
        return String.join(", ", symbols.subList(0, Math.min(5, symbols.size())))
                + (symbols.size() > 5 ? " and " + (symbols.size() - 5) + " more" : "");
    }

    private boolean looksLikeBars() {
        Layout.Series series = layout.series().get(0);
        Role role = Role.of(layout.names().get(series.price()));
        boolean labelled = series.hasRange() || role == Role.CLOSE || role == Role.ADJUSTED;
        if (all(symbol -> timelines.get(symbol).allMidnight())
                || (labelled && all(symbol -> spacings.get(symbol).hasStep()))) {
            return true;
        }
        // A price every hour is a bar, unless the user asks for shorter bars than that.
        return layout.id() == Layout.NONE
                && names.keySet().stream()
                        .anyMatch(symbol -> spacings.get(symbol).isRegular())
                && all(symbol ->
                        !spacings.get(symbol).isKnown() || (spacings.get(symbol).isRegular() && !isAskedFiner(symbol)));
    }

    private boolean all(Predicate<Integer> test) {
        return names.keySet().stream().allMatch(test);
    }

    private boolean isAskedFiner(int symbol) {
        return asked(symbol)
                .filter(interval -> interval.compareTo(spaced(symbol)) < 0)
                .isPresent();
    }

    /** The interval that the user set. */
    private Optional<Interval> asked(int symbol) {
        Settings own = settings.forSeries(name(symbol));
        return own.isSet("bar.interval") ? Optional.of(BarSettings.of(own).interval()) : Optional.empty();
    }

    /** A symbol with a single row goes by the others, or else by the settings. */
    private Interval spaced(int symbol) {
        Spacing own = spacings.get(symbol);
        Spacing spacing = own.isKnown()
                ? own
                : spacings.stream().filter(Spacing::isKnown).findFirst().orElse(own);
        boolean datesOnly = timelines.get(symbol).allMidnight();
        Optional<Interval> found = spacing.isKnown() || datesOnly ? spacing.interval(datesOnly) : Optional.empty();
        return found.orElseGet(
                () -> BarSettings.of(settings.forSeries(name(symbol))).interval());
    }

    /** The length of a row of a bar file. */
    Interval rowInterval(int symbol) {
        Interval spaced = spaced(symbol);
        Interval asked = asked(symbol).orElse(spaced);
        if (asked.compareTo(spaced) >= 0) {
            return spaced;
        }
        if (options.rowKind() == null) {
            throw new InputException("the rows of " + name(symbol) + " are bars of " + spaced.label()
                    + ", which cannot be split to the bar.interval of " + asked.label() + ". Set bar.interval to "
                    + spaced.label() + " or more, or give --rows bars if they really are bars of " + asked.label()
                    + ".");
        }
        return asked;
    }

    /** The length of the bars that are made of a symbol. */
    Interval interval(int symbol) {
        return bars
                ? asked(symbol).orElseGet(() -> spaced(symbol))
                : BarSettings.of(settings.forSeries(name(symbol))).interval();
    }

    boolean holdsBars() {
        return bars;
    }

    Map<Integer, String> names() {
        return names;
    }

    String name(int symbol) {
        return Objects.requireNonNull(names.get(symbol));
    }

    /** The lines whose tick has a time far from all others. */
    Set<Long> wildLines() {
        return bars
                ? Set.of()
                : timelines.stream()
                        .flatMap(timeline -> timeline.wildLines().stream())
                        .collect(Collectors.toSet());
    }
}
