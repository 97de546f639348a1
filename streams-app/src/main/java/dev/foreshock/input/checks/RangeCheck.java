package dev.foreshock.input.checks;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.columns.BarShape;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.columns.ColumnSample;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that most bars open and close between their low and their high, and that their volume is not one more price. */
record RangeCheck(ReadOptions options) implements LayoutCheck {
    /** A row or two may be faulty by themselves, and are then named by their lines. */
    private static final int MIN_ROWS = 3;

    @Override
    public Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) {
        if (sample.rows().size() < MIN_ROWS) {
            return Optional.empty();
        }
        return layout.series().stream()
                .flatMap(series -> check(layout, sample, series).stream())
                .findFirst();
    }

    private Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample, SeriesColumns series) {
        if (series.hasRange() && isMostlyOutside(sample, series.close(), series)) {
            return Optional.of(closeOutside(layout, sample, series));
        }
        if (series.hasRange() && isMostlyOutside(sample, series.open(), series)) {
            return Optional.of(LayoutFault.warning(outside(layout, series.open(), series), "Check the header."));
        }
        boolean volumeIsPrice = options.volumeColumn() == null
                && sample.rows().size() >= ColumnSample.MIN_ROWS
                && sample.isNear(series.close(), series.volume(), 0.5)
                && sample.isPriceLike(series.volume())
                && !sample.isWhole(series.volume());
        return volumeIsPrice
                ? Optional.of(LayoutFault.warning(
                        layout.label(series.volume()) + " follows the price, as no volume does.",
                        "Check the header, or give --volume-column."))
                : Optional.empty();
    }

    private LayoutFault closeOutside(ColumnLayout layout, ColumnSample sample, SeriesColumns series) {
        List<Integer> four = Stream.of(series.open(), series.high(), series.low(), series.close())
                .filter(i -> i != NONE)
                .sorted()
                .toList();
        Optional<BarShape> shape = BarShape.find(sample, four, false);
        String problem = outside(layout, series.close(), series);
        if (shape.isPresent() && shape.get().close() == series.close()) {
            SeriesColumns reordered = series.withRange(
                    shape.get().open(), shape.get().high(), shape.get().low());
            return new LayoutFault(
                    problem,
                    "",
                    List.of(() -> layout.replacing(series, reordered)),
                    "The open, high and low are told by their numbers instead.",
                    true);
        }
        // A close that is adjusted, beside a range that is not, is still the close.
        double rangeChange = Math.min(sample.meanChange(series.high()), sample.meanChange(series.low()));
        boolean closeIsSound = shape.isEmpty()
                && sample.isAtMost(series.low(), series.high())
                && sample.meanChange(series.close()) <= ColumnSample.SIZE_TO_PRICE_CHANGE * rangeChange
                && sample.meanChange(series.close()) > 0;
        Map<Integer, String> range = four.stream()
                .filter(i -> i != series.close())
                .collect(Collectors.toMap(i -> i, i -> "no range of the close"));
        return new LayoutFault(
                problem,
                shape.map(bar -> "By the numbers, the close is " + layout.label(bar.close())
                                + ". Correct the header, or give --column "
                                + layout.header().argument(bar.close()) + ".")
                        .orElse("Correct the header, or give the number of the price's column with --column. "
                                + layout.header().describeColumns()),
                closeIsSound || !options.columns().isEmpty()
                        ? List.of(() -> layout.replacing(series, series.withRange(NONE, NONE, NONE))
                                .withRuledOut(range))
                        : List.of(),
                "The close is used alone.",
                true);
    }

    private static boolean isMostlyOutside(ColumnSample sample, int column, SeriesColumns series) {
        return sample.share(column, series.high(), (price, high) -> price > high)
                        + sample.share(column, series.low(), (price, low) -> price < low)
                > 0.5;
    }

    private static String outside(ColumnLayout layout, int column, SeriesColumns series) {
        return "in most rows, " + layout.label(column) + " is not between " + layout.label(series.low()) + " and "
                + layout.label(series.high()) + ".";
    }
}
