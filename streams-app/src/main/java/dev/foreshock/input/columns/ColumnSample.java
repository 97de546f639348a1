package dev.foreshock.input.columns;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.NumericTime;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.table.TableHeader;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The numbers in a table's first rows, in time order, from which a column's role can be told. They are parsed leniently,
 * before the file's date order and decimal mark are settled.
 */
public final class ColumnSample {
    /** Fewer rows show too little of how a column behaves. */
    public static final int MIN_ROWS = 6;

    /** A price seldom moves by more than 10% from one row to the next, which is this {@link #changes change}. */
    private static final double MAX_PRICE_CHANGE = 0.05;

    private static final double MAX_ID_CHANGE = 1e-4;

    /** A trade's size changes at least this many times as much as its price. */
    public static final double SIZE_TO_PRICE_CHANGE = 5;

    private final List<TextRow> rows;
    private final boolean inTimeOrder;
    private final char decimalMark;
    private final int symbol;
    private final Map<Integer, double[]> values;

    private ColumnSample(
            List<TextRow> rows, boolean inTimeOrder, char decimalMark, int symbol, Map<Integer, double[]> values) {
        this.rows = rows;
        this.inTimeOrder = inTimeOrder;
        this.decimalMark = decimalMark;
        this.symbol = symbol;
        this.values = values;
    }

    public static ColumnSample of(TableHeader header, List<Integer> time, int symbol, ReadOptions options) {
        List<TextRow> timed = header.data().stream()
                .filter(row -> CellHeuristics.hasDigit(row.join(time)))
                .toList();
        Optional<List<TextRow>> sorted = Stream.concat(
                        Stream.ofNullable(options.dateOrder()), Arrays.stream(DateOrder.values()))
                .flatMap(order -> sortByTime(timed, time, order).stream())
                .findFirst();
        char mark = options.decimalMark() != null ? options.decimalMark() : likelierMark(timed, time);
        return new ColumnSample(sorted.orElse(timed), sorted.isPresent(), mark, symbol, new HashMap<>());
    }

    /** Returns empty unless nearly all times can be read in this order of day, month and year. */
    private static Optional<List<TextRow>> sortByTime(List<TextRow> rows, List<Integer> time, DateOrder order) {
        List<Map.Entry<Double, TextRow>> timed = new ArrayList<>();
        for (TextRow row : rows) {
            String text = row.join(time);
            if (NumericTime.isNumeric(text)) {
                timed.add(Map.entry(NumericTime.value(text), row));
            } else {
                ParsedTimestamp parsed = TimeTextParser.parse(text, order, true);
                if (parsed != null) {
                    timed.add(Map.entry(
                            (double) parsed.local().toInstant(ZoneOffset.UTC).toEpochMilli(), row));
                }
            }
        }
        if (timed.isEmpty() || timed.size() < 0.95 * rows.size()) {
            return Optional.empty();
        }
        if (timed.get(0).getKey() > timed.get(timed.size() - 1).getKey()) {
            Collections.reverse(timed);
        }
        return Optional.of(timed.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList());
    }

    private static char likelierMark(List<TextRow> rows, List<Integer> time) {
        int balance = 0;
        for (TextRow row : rows.subList(0, Math.min(rows.size(), 200))) {
            for (int column = 0; column < Math.min(row.width(), 50); column++) {
                if (!time.contains(column)) {
                    balance += Boolean.compare(
                            Double.isNaN(NumberParser.parse(row.cell(column), ',', true)),
                            Double.isNaN(NumberParser.parse(row.cell(column), '.', true)));
                }
            }
        }
        return balance < 0 ? ',' : '.';
    }

    /** Returns the same rows, with each value of the column as a symbol of its own. */
    ColumnSample groupedBy(int column) {
        return new ColumnSample(rows, inTimeOrder, decimalMark, column, values);
    }

    public List<TextRow> rows() {
        return rows;
    }

    boolean isInTimeOrder() {
        return inTimeOrder;
    }

    /** Returns NaN if the cell is no number, or is one such as 0 that often stands for a missing value. */
    public double value(int row, int column) {
        return values.computeIfAbsent(
                        column,
                        key -> rows.stream()
                                .mapToDouble(each -> parse(each.cell(key)))
                                .toArray())[row];
    }

    private double parse(String cell) {
        double value = NumberParser.parse(cell, decimalMark, true);
        return NumberParser.isPlaceholder(value) ? Double.NaN : value;
    }

    /** Applies a function to each row's value in one column and the value in another of the symbol's row before it. */
    double[] steps(int from, int to, DoubleBinaryOperator function) {
        Map<String, Double> last = new HashMap<>();
        DoubleStream.Builder steps = DoubleStream.builder();
        for (int row = 0; row < rows.size(); row++) {
            if (!Double.isNaN(value(row, from)) && !Double.isNaN(value(row, to))) {
                Double before = last.put(rows.get(row).cell(symbol), value(row, from));
                if (before != null) {
                    steps.add(function.applyAsDouble(before, value(row, to)));
                }
            }
        }
        return steps.build().toArray();
    }

    /** Returns each change in size from a to b as |b - a| / (a + b), which lies between 0 and 1. */
    private double[] changes(int column) {
        return steps(column, column, (a, b) -> Math.abs(Math.abs(b) - Math.abs(a)) / (Math.abs(a) + Math.abs(b)));
    }

    /** Returns the mean change, which is small for prices and large for trade sizes. */
    public double meanChange(int column) {
        return Arrays.stream(changes(column)).average().orElse(0);
    }

    /** Whether the column moves as a price does: both up and down, and mostly by little. */
    public boolean isPriceLike(int column) {
        double[] moves = Arrays.stream(changes(column))
                .filter(change -> change > 0)
                .sorted()
                .toArray();
        return moves.length > 1 && moves[moves.length / 2] < MAX_PRICE_CHANGE && !isOneWay(column);
    }

    boolean isConstant(int column) {
        return rows.size() >= MIN_ROWS && meanChange(column) == 0;
    }

    /** Whether the column holds whole numbers that only count in one direction, as ids, row numbers and epoch times do. */
    public boolean isCounter(int column) {
        int moves = moves(column).length;
        // A price in cents may well rise a few times in a row, but not by one cent each time.
        return moves >= MIN_ROWS - 1
                && isWhole(column)
                && isOneWay(column)
                && (moves >= 2 * MIN_ROWS || looksLikeId(column));
    }

    /** Whether the column mostly changes by one, or by a tiny fraction, as a number with many digits does. */
    public boolean looksLikeId(int column) {
        double[] moves = moves(column);
        return Arrays.stream(moves).filter(move -> move == 1).count() * 2 > moves.length
                || meanChange(column) < MAX_ID_CHANGE;
    }

    private double[] moves(int column) {
        return Arrays.stream(steps(column, column, (a, b) -> Math.abs(b - a)))
                .filter(step -> step > 0)
                .toArray();
    }

    /** Whether the column never turns, or so seldom that a few rows may merely be out of order. */
    boolean isOneWay(int column) {
        double[] signs = steps(column, column, (a, b) -> Math.signum(b - a));
        long up = Arrays.stream(signs).filter(sign -> sign > 0).count();
        long down = Arrays.stream(signs).filter(sign -> sign < 0).count();
        return Math.min(up, down) * 20 <= Math.max(up, down);
    }

    public boolean isWhole(int column) {
        return IntStream.range(0, rows.size()).noneMatch(row -> Math.abs(value(row, column) % 1) > 0);
    }

    long distinctCells(int column) {
        return rows.stream().map(row -> row.cell(column)).distinct().count();
    }

    /** Whether the column has few different cells, and the prices leap between them but are steady within each. */
    public boolean tellsPricesApart(int column, int price) {
        double overall = meanChange(price);
        return overall > 0.002
                && distinctCells(column) * 3 <= rows.size()
                && groupedBy(column).meanChange(price) * 10 < overall;
    }

    /** Returns the share of the rows with both values in which they pass the test, or NaN if there are none. */
    public double share(int one, int other, BiPredicate<Double, Double> test) {
        return IntStream.range(0, rows.size())
                .filter(row -> !Double.isNaN(value(row, one)) && !Double.isNaN(value(row, other)))
                .mapToDouble(row -> test.test(value(row, one), value(row, other)) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** Whether one column is at most the other in 90% of the rows. The others may be faulty. */
    public boolean isAtMost(int lower, int upper) {
        return share(lower, upper, (a, b) -> a <= b) >= 0.9;
    }

    /** Whether two columns differ by at most this fraction in 90% of the rows. */
    public boolean isNear(int one, int other, double fraction) {
        return share(one, other, (a, b) -> Math.abs(a - b) <= fraction * Math.abs(a)) >= 0.9;
    }
}
