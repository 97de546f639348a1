package dev.foreshock.input.columns;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.input.table.TextTable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which column holds what. A column that is absent is {@link #NONE}.
 *
 * @param time the columns that, joined by spaces, make the time
 * @param series one entry in a long file, and one for each symbol in a wide file
 */
public record ColumnLayout(TableHeader header, List<Integer> time, int symbol, int id, List<SeriesColumns> series) {
    public static final int NONE = -1;

    /**
     * The columns of one series.
     *
     * @param name the symbol that the header gives it, or empty
     * @param price the value that is modelled, or the bid when there is an ask
     * @param rawClose the unadjusted close beside an adjusted price
     */
    public record SeriesColumns(
            String name, int price, int ask, int rawClose, int open, int high, int low, int volume) {
        static SeriesColumns of(String name, int price, int volume) {
            return new SeriesColumns(name, price, NONE, NONE, NONE, NONE, NONE, volume);
        }

        public boolean hasRange() {
            return high != NONE && low != NONE;
        }
    }

    public static ColumnLayout of(TextTable table, ReadOptions options) {
        TableHeader header = TableHeader.of(table.sample(), options);
        List<Integer> time = TimeColumns.of(header, options);
        return header.present()
                ? new HeaderLayoutDetector(header, time, options).layout()
                : new HeaderlessLayoutDetector(header, time, options).layout();
    }

    public List<String> names() {
        return header.names();
    }

    public List<TextRow> sample() {
        return header.data();
    }

    /** Opens the file at its first row of data. */
    public RowReader dataRows(TextTable table) throws IOException {
        RowReader rows = table.open();
        long first = sample().get(0).line();
        return new RowReader() {
            @Override
            public @Nullable TextRow next() throws IOException {
                TextRow row = rows.next();
                while (row != null && row.line() < first) {
                    row = rows.next();
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    public Set<Integer> priceColumns() {
        return series.stream()
                .flatMap(one -> Stream.of(one.price(), one.ask(), one.rawClose(), one.open(), one.high(), one.low()))
                .filter(column -> column != NONE)
                .collect(Collectors.toSet());
    }

    public boolean isVolume(int column) {
        return series.stream().anyMatch(one -> one.volume() == column);
    }

    /** Returns the column's name for messages: its quoted header, or else its number. */
    public String label(int column) {
        return names().get(column).isEmpty() ? "column " + (column + 1) : TextRow.quote(names().get(column));
    }
}
