package dev.foreshock.input.values;

import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.table.TextTable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the order of day, month and year in dates such as 03/04/20. */
final class DateOrderScan {
    private DateOrderScan() {}

    /** Scans the file until its dates rule out all orders but one, since the first day above 12 may be far down. */
    static DateOrder findOrder(TextTable table, ColumnLayout layout) throws IOException {
        Map<DateOrder, DateOrderCandidate> candidates = new EnumMap<>(DateOrder.class);
        Arrays.stream(DateOrder.values()).forEach(order -> candidates.put(order, new DateOrderCandidate()));
        TextRow ambiguousRow = null;
        try (RowReader rows = table.dataRows()) {
            for (TextRow row = rows.next(); row != null && candidates.size() > 1; row = rows.next()) {
                // The time of day may be in a form that only the time format knows, and has no bearing on the order.
                String text = layout.time().size() == 2 ? row.cell(layout.time().get(0)) : row.join(layout.time());
                if (TimeTextParser.needsOrder(text) && TimeTextParser.isDate(text)) {
                    candidates
                            .entrySet()
                            .removeIf(entry -> !entry.getValue().add(TimeTextParser.parse(text, entry.getKey(), true)));
                    if (ambiguousRow == null
                            && candidates.values().stream()
                                            .map(candidate -> candidate.last)
                                            .distinct()
                                            .count()
                                    > 1) {
                        ambiguousRow = row;
                    }
                }
            }
        }
        // Every dd/mm/yy is also a valid yy/mm/dd, so the two are compared by their total step between rows. Day first
        // wins if year first steps over ten times as far. With a month name, day first wins unless it steps over ten
        // times as far itself.
        boolean named =
                ambiguousRow != null && TimeTextParser.hasNamedMonthAndShortYear(ambiguousRow.join(layout.time()));
        if (named) {
            candidates.remove(DateOrder.MDY);
        }
        DateOrderCandidate dayFirst = candidates.get(DateOrder.DMY);
        DateOrderCandidate yearFirst = candidates.get(DateOrder.YMD);
        if (dayFirst != null
                && yearFirst != null
                && (named
                        ? dayFirst.totalStepDays <= 10 * yearFirst.totalStepDays
                        : yearFirst.totalStepDays > 10 * dayFirst.totalStepDays)) {
            candidates.remove(DateOrder.YMD);
        }
        if (candidates.size() > 1 && ambiguousRow != null) {
            throw new BadLineException(
                    ambiguousRow.line(),
                    "the date " + TextRow.quote(ambiguousRow.join(layout.time()))
                            + " is ambiguous, and no other row shows the order of day, month and year. Give "
                            + candidates.keySet().stream()
                                    .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return candidates.keySet().stream().findFirst().orElse(DateOrder.DMY);
    }

    /** Tracks a file's dates as one candidate order reads them, and sums the days between consecutive rows. */
    private static final class DateOrderCandidate {
        private @Nullable LocalDate last;
        private long totalStepDays;

        boolean add(@Nullable ParsedTimestamp timestamp) {
            if (timestamp == null) {
                return false;
            }
            LocalDate date = timestamp.local().toLocalDate();
            totalStepDays += last == null ? 0 : Math.abs(date.toEpochDay() - last.toEpochDay());
            last = date;
            return true;
        }
    }
}
