package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.columns.ColumnSample;
import dev.foreshock.settings.InputException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Checks that no price is a column that only counts, as ids and row numbers do, or a column of zeros. */
record PriceCheck(ReadOptions options) implements LayoutCheck {
    @Override
    public Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) {
        if (!options.columns().isEmpty()) {
            return Optional.empty();
        }
        return layout.series().stream()
                .filter(series ->
                        !series.hasRange() && sample.isCounter(series.price()) && sample.looksLikeId(series.price()))
                .findFirst()
                .map(series -> counter(layout, sample, series.price()))
                .or(() -> checkZeros(layout, sample))
                .or(() -> checkPassedCounter(layout));
    }

    private LayoutFault counter(ColumnLayout layout, ColumnSample sample, int column) {
        String key = ColumnRole.key(layout.header().name(column));
        // One series of a wide file, such as a price index, may well rise by one each month.
        boolean mayBeSeries = layout.series().size() > 1
                && WordList.ID_PART.words().stream().noneMatch(part -> key.startsWith(part) || key.endsWith(part))
                && !layout.header().mostly(column, CellHeuristics::isTime);
        return new LayoutFault(
                layout.label(column) + " only counts, as an id does, and so may be no price.",
                "If it is none, name the prices with --column.",
                mayBeSeries
                        ? List.of()
                        : List.of(() -> requirePrices(
                                LayoutFault.without(layout, column, ColumnLayout.COUNTER, options)
                                        .get(),
                                sample)),
                "It is left out; --column names the columns to take.",
                false);
    }

    /** A counter gives way only to a column that moves like a price, and not to the volume, say. */
    private static ColumnLayout requirePrices(ColumnLayout next, ColumnSample sample) {
        if (next.series().stream().noneMatch(series -> sample.isPriceLike(series.price()))) {
            throw new InputException("no other column moves like a price.");
        }
        return next;
    }

    private static Optional<LayoutFault> checkZeros(ColumnLayout layout, ColumnSample sample) {
        SeriesColumns first = layout.series().get(0);
        boolean zeros = first.hasRange()
                && sample.isPriceLike(first.high())
                && sample.rows().stream()
                        .allMatch(row -> row.cell(first.price()).matches("0([.,]0+)?"));
        return zeros
                ? Optional.of(LayoutFault.stop(
                        layout.label(first.price()) + " holds only zeros, beside a high that moves.",
                        "If they are formulas, calculate and save the workbook; or name another price with --column."))
                : Optional.empty();
    }

    /** Without a header, a counter in the usual place of the price may be a price after all. */
    private static Optional<LayoutFault> checkPassedCounter(ColumnLayout layout) {
        int column = Collections.max(layout.time()) + 1;
        return !layout.header().present()
                        && ColumnLayout.COUNTER.equals(layout.ruledOut().get(column))
                ? Optional.of(LayoutFault.warning(
                        layout.label(column) + " only counts, and is taken for an id.",
                        "If it is the price, give --column " + (column + 1) + "."))
                : Optional.empty();
    }
}
