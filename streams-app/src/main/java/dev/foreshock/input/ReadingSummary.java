package dev.foreshock.input;

import static dev.foreshock.input.table.TableHeader.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.input.values.QuoteParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** Says what part each column of a table has in its reading. */
final class ReadingSummary {
    private static final int MAX_COLUMNS_NAMED = 12;

    private ReadingSummary() {}

    /** @param parts which sheet, archived file or array was read */
    static String describe(List<String> parts, TextTable table, ColumnLayout layout, QuoteParser parser) {
        List<String> used = new ArrayList<>(parts);
        List<TextRow> preamble =
                table.header().preamble().stream().filter(row -> row.line() > 0).toList();
        if (preamble.size()
                > (table.header().present()
                                && preamble.size() == table.header().preamble().size()
                        ? 1
                        : 0)) {
            used.add("data from line " + table.header().data().get(0).line());
        }
        used.add("time " + labels(layout, layout.time()) + (layout.times().size() > 1 ? " of each series" : "") + " ("
                + parser.describeTimes() + ")");
        SeriesColumns first = layout.series().get(0);
        used.add("price "
                + (first.ask() == NONE
                        ? layout.label(first.price())
                        : "the mid of " + labels(layout, List.of(first.price(), first.ask())))
                + (layout.series().size() > 1 ? " and " + (layout.series().size() - 1) + " more" : ""));
        BiConsumer<String, Integer> addColumn = (role, column) -> {
            if (column != NONE) {
                used.add(role + " " + layout.label(column));
            }
        };
        addColumn.accept("unadjusted close", first.rawClose());
        addColumn.accept("open", first.open());
        addColumn.accept("high", first.high());
        addColumn.accept("low", first.low());
        addColumn.accept("volume", first.volume());
        addColumn.accept("symbol", layout.symbol());
        addColumn.accept("trade id", layout.id());
        if (parser.decimalMark() == ',') {
            used.add("decimal comma");
        }
        if (!table.encoding().charset().equals(UTF_8)) {
            used.add(table.encoding().charset().name());
        }
        return String.join(", ", used) + unusedColumns(layout);
    }

    /** Lists the unused columns by reason. One with no name and no values is not worth a word. */
    private static String unusedColumns(ColumnLayout layout) {
        Map<String, List<Integer>> byReason = new LinkedHashMap<>();
        for (int column : layout.unusedColumns()) {
            boolean empty = layout.header().data().stream().allMatch(row -> CellHeuristics.isMissing(row.cell(column)));
            if (!empty || !layout.header().name(column).isEmpty()) {
                byReason.computeIfAbsent(empty ? "empty" : reason(layout, column), reason -> new ArrayList<>())
                        .add(column);
            }
        }
        StringJoiner text = new StringJoiner(", ", "; left out: ", "").setEmptyValue("");
        byReason.forEach((reason, columns) -> text.add(labels(layout, columns) + " (" + reason + ")"));
        return text.toString();
    }

    private static String reason(ColumnLayout layout, int column) {
        String reason = layout.ruledOut().get(column);
        if (reason != null) {
            return reason;
        }
        if (layout.header().role(column) != null) {
            return "not needed";
        }
        return layout.header().mostly(column, CellHeuristics::isNumber) ? "no known role" : "text";
    }

    private static String labels(ColumnLayout layout, List<Integer> columns) {
        List<String> labels = new ArrayList<>(
                columns.stream().limit(MAX_COLUMNS_NAMED).map(layout::label).toList());
        String last = columns.size() > labels.size()
                ? (columns.size() - labels.size()) + " more"
                : labels.remove(labels.size() - 1);
        return labels.isEmpty() ? last : String.join(", ", labels) + " and " + last;
    }
}
