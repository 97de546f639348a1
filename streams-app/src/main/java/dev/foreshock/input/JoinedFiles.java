package dev.foreshock.input;

import dev.foreshock.input.ReadOptions.DuplicatePolicy;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Several files as one history. They are read one at a time, so their number does not add to the memory. A symbol may go on
 * from one file to another.
 */
public final class JoinedFiles extends PriceHistory {
    /** The times of a symbol's first and last row in one file. */
    private record RowSpan(int file, long first, long last) {}

    private final @Nullable DuplicatePolicy duplicates;
    private final List<String> names = new ArrayList<>();
    private final List<String> summaries = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Integer, List<RowSpan>> spans = new HashMap<>();

    private JoinedFiles(@Nullable DuplicatePolicy duplicates, Settings settings) {
        super(settings);
        this.duplicates = duplicates;
    }

    /**
     * Reads the files in turn.
     *
     * @param opener opens a file, which is closed again once its prices have been taken
     * @param notices is told of the symbols that several files have
     */
    public static JoinedFiles open(
            List<Path> paths,
            Function<Path, PriceFile> opener,
            ReadOptions options,
            Settings settings,
            Consumer<String> notices) {
        JoinedFiles joined = new JoinedFiles(options.duplicates(), settings);
        try (QuoteStore bars = new QuoteStore(() -> false)) {
            for (Path path : paths) {
                try (PriceFile file = opener.apply(path)) {
                    joined.add(file, bars);
                }
            }
            bars.finish();
            joined.joinBars(bars, notices);
            joined.finish();
            return joined;
        } catch (RuntimeException e) {
            joined.close();
            throw e;
        }
    }

    /** Copies a file's quotes, with the file's number in place of their lines. */
    private void add(PriceFile file, QuoteStore bars) {
        int index = names.size();
        names.add(file.name());
        summaries.add(file.summary());
        warnings.addAll(file.warnings());
        Map<Integer, Integer> renumbered = new HashMap<>();
        file.series().forEach((own, series) -> renumbered.put(own, numberOf(series)));
        UnaryOperator<Quote> copy =
                quote -> quote.withSource(index, Objects.requireNonNull(renumbered.get(quote.symbol())));
        file.storedBars().forEach(bar -> bars.add(copy.apply(bar)));
        Map<Integer, RowSpan> own = new HashMap<>();
        for (Quote each : file.storedFinerRows()) {
            Quote row = copy.apply(each);
            addFinerRow(row);
            own.merge(
                    row.symbol(),
                    new RowSpan(index, row.time(), row.time()),
                    (span, next) -> new RowSpan(index, span.first(), next.last()));
        }
        own.forEach(this::addSpan);
    }

    private int numberOf(PriceSeries series) {
        int number = numbers.computeIfAbsent(series.symbol(), unseen -> numbers.size());
        PriceSeries earlier = series().get(number);
        if (earlier == null) {
            addSeries(number, series);
        } else if (!earlier.equals(series)) {
            throw new InputException(
                    names.get(names.size() - 1) + ": an earlier file has " + series.symbol()
                            + " too, but in rows of another length. Give them in separate runs, or rename one of the files or symbols.");
        }
        return number;
    }

    /** Rows that are merged into bars would count twice if two files had them. */
    private void addSpan(int symbol, RowSpan span) {
        List<RowSpan> earlier = spans.computeIfAbsent(symbol, unseen -> new ArrayList<>());
        // Ticks on both sides of a cut may share their time.
        int shared = seriesOf(symbol).rowInterval() == null ? 0 : 1;
        for (RowSpan other : earlier) {
            if (Math.max(span.first(), other.first()) < Math.min(span.last(), other.last()) + shared) {
                throw new InputException(
                        names.get(other.file()) + " and " + names.get(span.file()) + " both have rows of "
                                + seriesOf(symbol).symbol() + " from "
                                + Instant.ofEpochMilli(Math.max(span.first(), other.first()))
                                + ". Leave one out, or rename one of the files or symbols.");
            }
        }
        earlier.add(span);
    }

    private void joinBars(QuoteStore bars, Consumer<String> notices) {
        Map<Integer, List<Quote>> pending = new TreeMap<>();
        Set<Integer> joined = new TreeSet<>();
        for (Quote bar : bars) {
            List<Quote> sameStart = pending.computeIfAbsent(bar.symbol(), unseen -> new ArrayList<>());
            if (!sameStart.isEmpty() && sameStart.get(0).line() != bar.line()) {
                joined.add(bar.symbol());
            }
            if (!sameStart.isEmpty() && sameStart.get(0).time() != bar.time()) {
                addBar(join(sameStart));
                sameStart.clear();
            }
            sameStart.add(bar);
        }
        pending.values().forEach(sameStart -> addBar(join(sameStart)));
        if (!joined.isEmpty()) {
            notices.accept("Joined from several files: "
                    + PriceFileProfile.listSymbols(joined.stream()
                            .map(number -> seriesOf(number).symbol())
                            .toList()) + ".");
        }
    }

    /** Makes one bar of those with the same start, which come in the order of their files. */
    private Quote join(List<Quote> bars) {
        if (bars.size() == 1) {
            return bars.get(0);
        }
        Optional<Quote> bar = seriesOf(bars.get(0).symbol()).hasRowForEachBar()
                ? bars.stream().reduce(this::resolveDuplicate)
                : bars.stream()
                        .sorted(Comparator.comparingLong(this::firstRowTime))
                        .reduce(Quote::followedBy);
        return bar.orElseThrow();
    }

    private Quote resolveDuplicate(Quote first, Quote second) {
        if (duplicates == null && first.close() != second.close()) {
            throw new InputException(names.get((int) first.line()) + " and " + names.get((int) second.line())
                    + " have different prices of "
                    + seriesOf(first.symbol()).symbol() + " for " + Instant.ofEpochMilli(first.time())
                    + ". Give --duplicates first or last to keep one, or rename one of the files or symbols.");
        }
        return duplicates == DuplicatePolicy.FIRST ? first : second;
    }

    private long firstRowTime(Quote bar) {
        return spans.getOrDefault(bar.symbol(), List.of()).stream()
                .filter(span -> span.file() == bar.line())
                .mapToLong(RowSpan::first)
                .min()
                .orElseThrow();
    }

    @Override
    public String summary() {
        return String.join("\n", summaries);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
