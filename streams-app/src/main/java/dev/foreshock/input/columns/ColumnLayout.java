package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.table.TableHeader;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One reading of a table: which column holds what. A column that is absent is {@link TableHeader#NONE}.
 *
 * @param times the columns that, joined by spaces, make the time; several if each series has a time of its own
 * @param series one entry in a long file, and one for each symbol in a wide file
 * @param ruledOut why a column is not what it first seemed, by its number
 */
public record ColumnLayout(
        TableHeader header,
        List<List<Integer>> times,
        int symbol,
        int id,
        List<SeriesColumns> series,
        Map<Integer, String> ruledOut) {
    /** The reason for ruling out a column of ids or row numbers. */
    public static final String COUNTER = "a counter";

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

        SeriesColumns withName(String other) {
            return new SeriesColumns(other, price, ask, rawClose, open, high, low, volume);
        }

        public SeriesColumns withRange(int otherOpen, int otherHigh, int otherLow) {
            return new SeriesColumns(name, price, ask, rawClose, otherOpen, otherHigh, otherLow, volume);
        }

        public boolean hasRange() {
            return high != NONE && low != NONE;
        }

        /** The close on the scale of the open, high and low. */
        public int close() {
            return rawClose == NONE ? price : rawClose;
        }

        Stream<Integer> prices() {
            return Stream.of(price, ask, rawClose, open, high, low).filter(column -> column != NONE);
        }
    }

    /** Returns the likeliest reading that uses none of the columns that have been ruled out. */
    public static ColumnLayout of(TableHeader header, ReadOptions options, Map<Integer, String> ruledOut) {
        List<Integer> columns =
                header.columns().stream().filter(i -> !ruledOut.containsKey(i)).toList();
        ColumnLayout layout =
                SideBySideTables.layout(header, columns, options).orElseGet(() -> among(header, columns, options));
        return layout.withRuledOut(ruledOut);
    }

    static ColumnLayout among(TableHeader header, List<Integer> columns, ReadOptions options) {
        List<Integer> time = TimeColumns.of(header, columns, options);
        List<Integer> others = columns.stream().filter(i -> !time.contains(i)).toList();
        return header.present()
                ? new HeaderLayoutDetector(header, time, others, options).layout()
                : new HeaderlessLayoutDetector(header, time, others, options).layout();
    }

    public ColumnLayout withRuledOut(Map<Integer, String> more) {
        Map<Integer, String> all = new TreeMap<>(ruledOut);
        all.putAll(more);
        return new ColumnLayout(header, times, symbol, id, series, all);
    }

    public ColumnLayout withSymbol(int column) {
        return new ColumnLayout(
                header,
                times,
                column,
                id,
                series.stream().map(one -> one.withName("")).toList(),
                ruledOut);
    }

    public ColumnLayout replacing(SeriesColumns one, SeriesColumns other) {
        return new ColumnLayout(
                header,
                times,
                symbol,
                id,
                series.stream().map(each -> each.equals(one) ? other : each).toList(),
                ruledOut);
    }

    /** The time columns of the first series. */
    public List<Integer> time() {
        return times.get(0);
    }

    /** Returns the index in {@link #times} of a series' time, which is the nearest on its left. */
    public int timeOf(SeriesColumns one) {
        int index = times.size() - 1;
        while (index > 0 && times.get(index).get(0) > one.price()) {
            index--;
        }
        return index;
    }

    public Set<Integer> priceColumns() {
        return series.stream().flatMap(SeriesColumns::prices).collect(Collectors.toSet());
    }

    public Set<Integer> volumeColumns() {
        return series.stream()
                .map(SeriesColumns::volume)
                .filter(column -> column != NONE)
                .collect(Collectors.toSet());
    }

    /** Returns the columns that have no part in this reading. */
    public List<Integer> unusedColumns() {
        Set<Integer> used = new HashSet<>(priceColumns());
        used.addAll(volumeColumns());
        times.forEach(used::addAll);
        return header.columns().stream()
                .filter(i -> i != symbol && i != id && !used.contains(i))
                .toList();
    }

    public String label(int column) {
        return header.label(column);
    }
}
