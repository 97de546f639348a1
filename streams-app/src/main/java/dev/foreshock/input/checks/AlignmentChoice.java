package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import dev.foreshock.input.table.HeaderAlignments;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.settings.InputException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Chooses among the ways to line up a header that has too few or too many names for its rows. */
record AlignmentChoice(TextTable table, ReadOptions options) {
    private static final int MAX_FLAGS_SHOWN = 4;

    /** @param passing the readings that have passed the checks; at least one */
    CheckedLayout choose(List<CheckedLayout> passing, FileAccount account) {
        // A sheet, or a header that ends with a separator, often has an unnamed column at its side.
        boolean padded = !table.isSeparatedText()
                || table.header().names().size()
                        >= passing.get(0).layout().header().names().size();
        List<CheckedLayout> sound = leastDoubtful(passing);
        if (padded && HeaderAlignments.surplus(table) > 0 && isPlain(sound.get(0))) {
            return sound.get(0);
        }
        String mismatch = HeaderAlignments.describeMismatch(table);
        List<CheckedLayout> best = CheckedLayout.distinct(steadiest(sound));
        boolean plain = isPlain(best.get(0));
        refuseSplitPrices(best.get(0).layout(), mismatch);
        // Rows often leave out their last column, and seldom another.
        if (best.size() > 1 && !(plain && HeaderAlignments.surplus(table) < 0)) {
            throw new InputException(
                    mismatch + ", and the numbers do not show which belong together. Correct the header, or give "
                            + best.stream()
                                    .map(AlignmentChoice::flag)
                                    .distinct()
                                    .limit(MAX_FLAGS_SHOWN)
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        if (!plain) {
            account.warn(mismatch + ". They are lined up as "
                    + TextRow.quoteAll(best.get(0).layout().header().names()) + ".");
        }
        return best.get(0);
    }

    /** Whether each name stands where it was written. */
    private boolean isPlain(CheckedLayout reading) {
        TextRow written = new TextRow(0, table.header().names());
        TableHeader aligned = reading.layout().header();
        return aligned.columns().stream().allMatch(i -> aligned.name(i).equals(written.cell(i)));
    }

    private static String flag(CheckedLayout reading) {
        return reading.layout().series().stream()
                .map(series -> String.valueOf(series.price() + 1))
                .collect(Collectors.joining(",", "--column ", ""));
    }

    private static List<CheckedLayout> leastDoubtful(List<CheckedLayout> readings) {
        int fewest = readings.stream()
                .mapToInt(reading -> reading.doubts().size())
                .min()
                .orElse(0);
        return readings.stream()
                .filter(reading -> reading.doubts().size() == fewest)
                .toList();
    }

    /** Drops the readings whose price never moves, or leaps like a volume, if there is one whose price does neither. */
    private static List<CheckedLayout> steadiest(List<CheckedLayout> readings) {
        ToDoubleFunction<CheckedLayout> change = reading -> reading.sample().meanChange(reading.price());
        double least = readings.stream()
                .mapToDouble(change)
                .filter(each -> each > 0)
                .min()
                .orElse(0);
        return readings.stream()
                .filter(reading -> least == 0
                        || (change.applyAsDouble(reading) > 0
                                && change.applyAsDouble(reading) <= ColumnSample.SIZE_TO_PRICE_CHANGE * least))
                .toList();
    }

    /** Throws if a price and the unnamed cell beside it may be the halves of a number such as 1,234.5 or 10,5. */
    private void refuseSplitPrices(ColumnLayout layout, String mismatch) {
        if (table.separator() != ',' || options.columns().stream().anyMatch(NumberParser::isDigits)) {
            return;
        }
        Set<Integer> prices = layout.priceColumns();
        for (int column : layout.unusedColumns()) {
            boolean unnamed = layout.header().name(column).isEmpty();
            if (unnamed && prices.contains(column - 1)) {
                refuseSplit(layout.header().data(), column - 1, mismatch);
            }
            if (unnamed && prices.contains(column + 1)) {
                refuseSplit(layout.header().data(), column, mismatch);
            }
        }
    }

    private static void refuseSplit(List<TextRow> rows, int left, String mismatch) {
        Function<TextRow, String> joined = row -> row.cell(left) + "," + row.cell(left + 1);
        List<TextRow> split = rows.stream()
                .filter(row -> NumberParser.mayBeOneNumber(row.cell(left), row.cell(left + 1))
                        && CellHeuristics.isNumber(joined.apply(row)))
                .toList();
        if (split.size() * 2 >= rows.size()) {
            throw new BadLineException(
                    split.get(0).line(),
                    mismatch + ", and " + TextRow.quote(joined.apply(split.get(0)))
                            + " may be one number. Put such numbers in quotes, or add the missing name.");
        }
    }
}
