package dev.foreshock.input;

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
record Layout(Header header, List<Integer> time, int symbol, int id, List<Series> series) {
    static final int NONE = -1;

    /**
     * The columns of one series.
     *
     * @param name the symbol that the header gives it, or empty
     * @param price the value that is modelled, or the bid when there is an ask
     * @param rawClose the unadjusted close beside an adjusted price
     */
    record Series(String name, int price, int ask, int rawClose, int open, int high, int low, int volume) {
        static Series of(String name, int price, int volume) {
            return new Series(name, price, NONE, NONE, NONE, NONE, NONE, volume);
        }

        boolean hasRange() {
            return high != NONE && low != NONE;
        }
    }

    static Layout of(Table table, ReadOptions options) {
        Header header = Header.of(table.sample(), options);
        List<Integer> time = TimeColumns.of(header, options);
        return header.present()
                ? new NamedColumns(header, time, options).layout()
                : new BareColumns(header, time, options).layout();
    }

    List<String> names() {
        return header.names();
    }

    List<Row> sample() {
        return header.data();
    }

    /** The file's rows from the first row of data. */
    Rows dataRows(Table table) throws IOException {
        Rows rows = table.open();
        long first = sample().get(0).line();
        return new Rows() {
            @Override
            public @Nullable Row next() throws IOException {
                Row row = rows.next();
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

    Set<Integer> priceColumns() {
        return series.stream()
                .flatMap(one -> Stream.of(one.price(), one.ask(), one.rawClose(), one.open(), one.high(), one.low()))
                .filter(column -> column != NONE)
                .collect(Collectors.toSet());
    }

    boolean isVolume(int column) {
        return series.stream().anyMatch(one -> one.volume() == column);
    }

    /** A column as messages name it. */
    String label(int column) {
        return names().get(column).isEmpty() ? "column " + (column + 1) : Row.quote(names().get(column));
    }
}
