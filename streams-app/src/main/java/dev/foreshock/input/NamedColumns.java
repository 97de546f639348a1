package dev.foreshock.input;

import static dev.foreshock.input.Layout.NONE;

import dev.foreshock.input.Layout.Series;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lays out a file by its header and the user's flags. */
final class NamedColumns {
    /** AAPL.Close and Close_AAPL. */
    private static final Pattern SYMBOL_THEN_ROLE = Pattern.compile("(?i)(.+?)[._ -]+((?:adj[._ ]*)?[a-z]+)");

    private static final Pattern ROLE_THEN_SYMBOL = Pattern.compile("(?i)((?:adj[._ ]*)?[a-z]+)[._ -]+(.+)");
    private static final Pattern ROW_NUMBER = Pattern.compile("|unnamed\\d+|index|row|rownames|no");

    private final Header header;
    private final ReadOptions options;
    private final List<Integer> time;
    private final List<Integer> free;
    private final int symbol;

    NamedColumns(Header header, List<Integer> time, ReadOptions options) {
        this.header = header;
        this.options = options;
        this.time = time;
        List<Integer> others = IntStream.range(0, header.names().size())
                .boxed()
                .filter(i -> !time.contains(i))
                .toList();
        int found = options.symbolColumn() != null
                ? header.findUnlessNone(options.symbolColumn(), "--symbol-column")
                : findSymbol(header, others);
        symbol = found;
        free = others.stream().filter(i -> i != found).toList();
    }

    /** A column of numbers is the symbol only beside a named price: "market" and "stock" also head series. */
    private static int findSymbol(Header header, List<Integer> columns) {
        boolean priced = columns.stream()
                .map(i -> Role.of(header.names().get(i)))
                .anyMatch(role -> role != null && role.isPrice());
        return columns.stream()
                .filter(i -> Role.of(header.names().get(i)) == Role.SYMBOL)
                .filter(i -> header.data().stream().anyMatch(row -> !row.cell(i).isEmpty()))
                .filter(i -> Role.key(header.names().get(i)).matches("symbol|ticker")
                        || !Cells.mostly(header.data(), i, Cells::isNumber)
                        || (priced
                                && !Role.key(header.names().get(i)).equals("name")
                                && Cells.mostly(header.data(), i, Numbers::isDigits)))
                .min(Comparator.comparingInt(i -> Role.rank(header.names().get(i))))
                .orElse(NONE);
    }

    Layout layout() {
        List<Series> series = options.columns().isEmpty() ? guessed() : chosen();
        if (symbol != NONE && series.size() > 1) {
            throw new InputException(
                    "the file has a symbol column, so it needs one value column. Name it with --column. "
                            + header.listing());
        }
        if (symbol == NONE && options.symbolColumn() == null && series.size() == 1) {
            refuseHiddenSymbols(series.get(0).price());
        }
        return new Layout(header, time, symbol, series.size() == 1 ? tradeId() : NONE, series);
    }

    /** Prices that leap from row to row, but not between rows of one label, belong to several symbols. */
    private void refuseHiddenSymbols(int price) {
        List<Row> rows = header.data();
        double unrest = Cells.unrest(rows, price, NONE);
        for (int column : free) {
            if (unrest > 0.002
                    && Cells.mostly(rows, column, cell -> !Cells.isNumber(cell))
                    && rows.stream().map(row -> row.cell(column)).distinct().count() * 3 <= rows.size()
                    && Cells.unrest(rows, price, column) * 10 < unrest) {
                throw new InputException(
                        "the prices seem to belong to several symbols, told apart by " + Row.quote(name(column))
                                + ". Name that column with --symbol-column, or give --symbol-column none.");
            }
        }
    }

    /** An "id" that stays the same is the instrument's, and would make every trade a repeat. */
    private int tradeId() {
        int id = best(free, Role.ID, header.names());
        long distinct = header.data().stream()
                .map(row -> row.cell(symbol) + " " + row.cell(id))
                .distinct()
                .count();
        return distinct * 2 > header.data().size() ? id : NONE;
    }

    private List<Series> guessed() {
        List<Series> series = byRoles();
        if (!series.isEmpty()) {
            return series;
        }
        // With no price named, each column of numbers is a series. LOW or OPEN alone is then a ticker.
        List<Integer> numeric = free.stream()
                .filter(i -> !ROW_NUMBER.matcher(Role.key(name(i))).matches() && Role.of(name(i)) != Role.ID)
                .filter(i ->
                        Role.of(name(i)) != Role.TIME && !Cells.mostly(header.data(), i, cell -> !Cells.isNumber(cell)))
                .toList();
        int volume = volume(numeric, header.names());
        List<Integer> values = numeric.stream().filter(i -> i != volume).toList();
        long rangeNames = values.stream()
                .map(i -> Role.of(name(i)))
                .filter(role -> role == Role.OPEN || role == Role.HIGH || role == Role.LOW)
                .count();
        if (values.isEmpty() || rangeNames > 1 || (volume != NONE && values.size() > 1)) {
            throw new InputException(
                    "cannot tell which column holds the price. Name it with --column. " + header.listing());
        }
        return values.stream().map(i -> Series.of(name(i), i, volume)).toList();
    }

    private List<Series> chosen() {
        List<Series> series = new ArrayList<>();
        List<Series> known = byRolesOrNone();
        for (String wanted : options.columns()) {
            Optional<Series> ofSymbol = known.stream()
                    .filter(one -> one.name().equalsIgnoreCase(wanted))
                    .findFirst();
            if (ofSymbol.isPresent()) {
                series.add(ofSymbol.get());
                continue;
            }
            int first = header.find(wanted, "--column");
            if (time.contains(first) || first == symbol) {
                throw new InputException("--column names " + Row.quote(wanted)
                        + ", which holds the time or the symbol. " + header.listing());
            }
            // Under a row of tickers the same name stands over each symbol.
            free.stream()
                    .filter(i -> i == first
                            || (!header.symbols().get(i).isEmpty()
                                    && name(i).equals(name(first))
                                    && !Numbers.isDigits(wanted)))
                    .forEach(i -> series.add(chosen(i, known)));
        }
        return series;
    }

    private Series chosen(int column, List<Series> known) {
        String ticker = header.symbols().get(column);
        boolean several = options.columns().size() > 1;
        Role role = Role.of(name(column));
        // In a wide file a header is a symbol, even one such as "market" or "LOW".
        boolean namesItself = role == null || (known.isEmpty() && !role.isPrice());
        String name = several
                ? (ticker + " " + name(column)).strip()
                : ticker.isEmpty() && namesItself ? name(column) : ticker;
        for (Series one : known) {
            if (one.ask() == NONE && one.price() == column) {
                return new Series(name, column, NONE, one.rawClose(), one.open(), one.high(), one.low(), one.volume());
            }
            if (one.rawClose() == column) {
                return new Series(name, column, NONE, NONE, one.open(), one.high(), one.low(), one.volume());
            }
        }
        int volume = several || !ticker.isEmpty() ? NONE : volume(free, header.names());
        return Series.of(name, column, volume == column ? NONE : volume);
    }

    private List<Series> byRolesOrNone() {
        try {
            return byRoles();
        } catch (InputException ambiguous) {
            return List.of();
        }
    }

    /** The series whose headers name a price: one, or one for each symbol of the header. */
    private List<Series> byRoles() {
        List<Series> series = grouped(header.symbols(), header.names());
        for (Pattern pattern : List.of(SYMBOL_THEN_ROLE, ROLE_THEN_SYMBOL)) {
            if (!series.isEmpty()) {
                break;
            }
            List<String> symbols = new ArrayList<>();
            List<String> names = new ArrayList<>();
            int roleGroup = pattern.equals(SYMBOL_THEN_ROLE) ? 2 : 1;
            for (String name : header.names()) {
                Matcher parts = pattern.matcher(name);
                boolean split = name.length() < 100 && parts.matches() && Role.of(parts.group(roleGroup)) != null;
                symbols.add(split ? parts.group(3 - roleGroup) : "");
                names.add(split ? parts.group(roleGroup) : "");
            }
            // "Brent price" among "WTI" and "Gas" is just one more series of a wide file.
            long split = free.stream().filter(i -> !names.get(i).isEmpty()).count();
            series = split > 1 && split * 2 > free.size() ? grouped(symbols, names) : List.of();
        }
        return series;
    }

    private List<Series> grouped(List<String> symbols, List<String> names) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        free.forEach(i ->
                groups.computeIfAbsent(symbols.get(i), key -> new ArrayList<>()).add(i));
        List<Series> series = new ArrayList<>();
        groups.forEach((name, columns) -> series(name, columns, names).ifPresent(series::add));
        return series;
    }

    private Optional<Series> series(String name, List<Integer> columns, List<String> names) {
        List<Integer> filled = columns.stream().filter(this::hasValues).toList();
        // A series that starts late has no values in the first rows.
        return seriesAmong(name, filled, columns, names).or(() -> seriesAmong(name, columns, columns, names));
    }

    private Optional<Series> seriesAmong(
            String name, List<Integer> candidates, List<Integer> columns, List<String> names) {
        int adjusted = best(candidates, Role.ADJUSTED, names);
        int close = best(candidates, Role.CLOSE, names);
        int raw = close != NONE ? close : best(candidates, Role.PRICE, names);
        int price = adjusted != NONE ? adjusted : raw;
        int volume = volume(columns, names);
        if (price == NONE) {
            int bid = best(candidates, Role.BID, names);
            int ask = best(candidates, Role.ASK, names);
            return bid == NONE || ask == NONE
                    ? Optional.empty()
                    : Optional.of(new Series(name, bid, ask, NONE, NONE, NONE, NONE, volume));
        }
        if (columns.stream()
                        .filter(i -> names.get(i).equalsIgnoreCase(names.get(price)))
                        .count()
                > 1) {
            throw new InputException("several columns are named " + Row.quote(names.get(price))
                    + ". Pick one by its number with --column. " + header.listing());
        }
        if (raw == NONE) {
            // Without the raw close, the open, high and low cannot be put on the adjusted scale.
            return Optional.of(Series.of(name, price, volume));
        }
        return Optional.of(new Series(
                name,
                price,
                NONE,
                adjusted == NONE ? NONE : raw,
                best(columns, Role.OPEN, names),
                best(columns, Role.HIGH, names),
                best(columns, Role.LOW, names),
                volume));
    }

    /** A volume with values comes before one of zeros, as MetaTrader's real volume often is. */
    private int volume(List<Integer> columns, List<String> names) {
        if (options.volumeColumn() != null) {
            return header.findUnlessNone(options.volumeColumn(), "--volume-column");
        }
        int filled = best(columns.stream().filter(this::hasValues).toList(), Role.VOLUME, names);
        return filled != NONE ? filled : best(columns, Role.VOLUME, names);
    }

    private boolean hasValues(int column) {
        return header.data().stream()
                .map(row -> row.cell(column))
                .anyMatch(cell -> Cells.isNumber(cell) && Numbers.parse(cell, '.', true) != 0);
    }

    /** The best-named column of a role. Among those that differ only by a unit, the first. */
    private static int best(List<Integer> columns, Role role, List<String> names) {
        return columns.stream()
                .filter(i -> Role.of(names.get(i)) == role)
                .min(Comparator.comparingInt(i -> Role.rank(names.get(i))))
                .orElse(NONE);
    }

    private String name(int column) {
        return header.names().get(column);
    }
}
