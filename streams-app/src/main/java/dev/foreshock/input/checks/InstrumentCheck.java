package dev.foreshock.input.checks;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.table.TextTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that a file without a symbol column holds one instrument, and not several that another column tells apart. */
record InstrumentCheck(TextTable table, ReadOptions options) implements LayoutCheck {
    /** Prices this far apart are of different instruments. Closer ones may be the two sides of one wide spread. */
    private static final double MIN_PRICE_RATIO = 1.1;

    /** A column that changes less often than this marks periods of one instrument, such as before and after a split. */
    private static final int MIN_SWITCHES = 3;

    @Override
    public Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) throws IOException {
        if (layout.symbol() != NONE
                || options.symbolColumn() != null
                || layout.series().size() > 1) {
            return Optional.empty();
        }
        int price = layout.series().get(0).price();
        List<Integer> suspects = new ArrayList<>();
        List<Supplier<ColumnLayout>> readings = new ArrayList<>();
        for (int column : layout.unusedColumns()) {
            ColumnRole role = layout.header().role(column);
            boolean ids = role == ColumnRole.INSTRUMENT_ID && hasSeveralValues(layout, column);
            if (ids
                    || (mayNameInstruments(role)
                            && switches(sample, column) >= MIN_SWITCHES
                            && sample.tellsPricesApart(column, price))) {
                suspects.add(column);
                if (ids || priceRatio(sample, column, price) >= MIN_PRICE_RATIO) {
                    readings.add(ids ? 0 : readings.size(), () -> layout.withSymbol(column));
                }
            }
        }
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new LayoutFault(
                "the prices seem to belong to several symbols, told apart by "
                        + suspects.stream().map(layout::label).collect(Collectors.joining(" or ")) + ".",
                "Give "
                        + suspects.stream()
                                .map(i -> "--symbol-column " + layout.header().argument(i))
                                .collect(Collectors.joining(" or "))
                        + ", or --symbol-column none if they are one.",
                readings,
                "They are read as such; give --symbol-column none if they are one.",
                true));
    }

    private static boolean mayNameInstruments(@Nullable ColumnRole role) {
        return role == null || role == ColumnRole.SYMBOL || role == ColumnRole.ID;
    }

    /** Looks through the whole file, since one that is sorted by instrument has only one in its first rows. */
    private boolean hasSeveralValues(ColumnLayout layout, int column) throws IOException {
        String first = "";
        try (RowReader rows = table.dataRows()) {
            for (TextRow row = rows.next(); row != null; row = rows.next()) {
                String cell = row.cell(column);
                if (!cell.isEmpty() && !cell.equals(first) && CellHeuristics.hasDigit(row.join(layout.time()))) {
                    if (!first.isEmpty()) {
                        return true;
                    }
                    first = cell;
                }
            }
        }
        return false;
    }

    private static long switches(ColumnSample sample, int column) {
        List<TextRow> rows = sample.rows();
        return IntStream.range(1, rows.size())
                .filter(i -> !rows.get(i).cell(column).equals(rows.get(i - 1).cell(column)))
                .count();
    }

    /** Returns the ratio of the highest mean price among the column's values to the lowest, or 1 if a row has no such value. */
    private static double priceRatio(ColumnSample sample, int column, int price) {
        Map<String, Double> means = IntStream.range(0, sample.rows().size())
                .filter(row -> !Double.isNaN(sample.value(row, price)))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> sample.rows().get(row).cell(column),
                        Collectors.averagingDouble(row -> Math.abs(sample.value(row, price)))));
        boolean names = means.keySet().stream().noneMatch(cell -> cell.isEmpty() || WordList.TRADE_SIDE.contains(cell));
        return names ? Collections.max(means.values()) / Collections.min(means.values()) : 1;
    }
}
