package dev.foreshock.input.values;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.table.TextTable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds whether a file writes one and a half as 1.5 or as 1,5. */
final class DecimalMark {
    private DecimalMark() {}

    /**
     * Scans the file for a price that parses with only one of the marks. If there is none, the other columns decide.
     */
    static char of(TextTable table, ColumnLayout layout, ReadOptions options) throws IOException {
        if (options.decimalMark() != null) {
            return options.decimalMark();
        }
        Set<Integer> prices = layout.priceColumns();
        Set<Integer> volumes = layout.volumeColumns();
        Set<Integer> times = layout.times().stream().flatMap(List::stream).collect(Collectors.toSet());
        Set<Character> others = new HashSet<>();
        String ambiguousCell = null;
        long ambiguousLine = 0;
        boolean ambiguousComma = false;
        try (RowReader rows = table.dataRows()) {
            for (TextRow row = rows.next(); row != null; row = rows.next()) {
                if (!CellHeuristics.hasDigit(row.join(layout.time()))) {
                    continue;
                }
                for (int column = 0; column < row.cells().size(); column++) {
                    String cell = row.cell(column);
                    if ((cell.indexOf('.') < 0 && cell.indexOf(',') < 0) || times.contains(column)) {
                        continue;
                    }
                    boolean point = !Double.isNaN(NumberParser.parse(cell, '.', true));
                    boolean comma = !Double.isNaN(NumberParser.parse(cell, ',', true));
                    if (point != comma) {
                        if (prices.contains(column)) {
                            return point ? '.' : ',';
                        }
                        others.add(point ? '.' : ',');
                    } else if (point && !ambiguousComma && (prices.contains(column) || volumes.contains(column))) {
                        ambiguousComma = cell.indexOf(',') >= 0;
                        if (ambiguousCell == null || ambiguousComma) {
                            ambiguousCell = cell;
                            ambiguousLine = row.line();
                        }
                    }
                }
            }
        }
        if (others.size() == 1) {
            return others.iterator().next();
        }
        // A number such as 1.234 counts as ambiguous only if the separator or the header suggests a locale where points
        // group thousands.
        boolean decimalCommaLikely =
                table.separator() == ';' || layout.header().names().stream().anyMatch(ColumnRole::impliesDecimalComma);
        if (ambiguousCell != null && (ambiguousComma || decimalCommaLikely)) {
            throw new BadLineException(
                    ambiguousLine,
                    "the number " + TextRow.quote(ambiguousCell)
                            + " is ambiguous: its mark may be a decimal mark or may group thousands, and no other number shows which."
                            + " Give --decimal point or --decimal comma.");
        }
        return '.';
    }
}
