package dev.foreshock.input;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Finds whether a file writes one and a half as 1.5 or as 1,5. */
final class DecimalMark {
    private DecimalMark() {}

    /** Reads on until a price can be read in only one way. Failing that, any other number in the file decides. */
    static char of(Table table, Layout layout, ReadOptions options) throws IOException {
        if (options.decimalMark() != null) {
            return options.decimalMark();
        }
        Set<Integer> prices = layout.priceColumns();
        Set<Character> others = new HashSet<>();
        String doubt = null;
        long doubtLine = 0;
        boolean commaInDoubt = false;
        try (Rows rows = layout.dataRows(table)) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (!Cells.hasDigit(row.join(layout.time()))) {
                    continue;
                }
                for (int column = 0; column < row.cells().size(); column++) {
                    String cell = row.cell(column);
                    if ((cell.indexOf('.') < 0 && cell.indexOf(',') < 0)
                            || layout.time().contains(column)) {
                        continue;
                    }
                    boolean point = !Double.isNaN(Numbers.parse(cell, '.', true));
                    boolean comma = !Double.isNaN(Numbers.parse(cell, ',', true));
                    if (point != comma) {
                        if (prices.contains(column)) {
                            return point ? '.' : ',';
                        }
                        others.add(point ? '.' : ',');
                    } else if (point && !commaInDoubt && (prices.contains(column) || layout.isVolume(column))) {
                        commaInDoubt = cell.indexOf(',') >= 0;
                        if (doubt == null || commaInDoubt) {
                            doubt = cell;
                            doubtLine = row.line();
                        }
                    }
                }
            }
        }
        if (others.size() == 1) {
            return others.iterator().next();
        }
        // 1.234 is in doubt only in a file that shows other signs of a country where points group thousands.
        boolean continental =
                table.separator() == ';' || layout.names().stream().anyMatch(Role::isForeign);
        if (doubt != null && (commaInDoubt || continental)) {
            throw new BadLine(
                    doubtLine,
                    "the number " + Row.quote(doubt)
                            + " is ambiguous: its mark may be a decimal mark or may group thousands, and no other number shows which."
                            + " Give --decimal point or --decimal comma.");
        }
        return '.';
    }
}
