package dev.foreshock.window;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A few consecutive rows of a {@link BarWindow}. Successive windows share their blocks, so a new bar copies one block
 * and not the whole window. Immutable.
 */
public final class RowBlock {
    /** A block ends at the latest before a row whose number is a multiple of this. It is part of the stored format. */
    public static final int MAX_ROWS = 64;

    private final long start;
    private final List<String> columns;
    private final double[] cells;

    /** The logs of the closes, which every bar needs again for as long as the block is in the window. */
    private volatile double @Nullable [] logCloses;

    /**
     * Copies the cells.
     *
     * @param start the number of the first row
     * @param cells the values row by row, each row in the order of the columns
     */
    public RowBlock(long start, List<String> columns, DoubleBuffer cells) {
        this(start, columns, new double[cells.remaining()]);
        cells.duplicate().get(this.cells);
    }

    private RowBlock(long start, List<String> columns, double[] cells) {
        if (columns.isEmpty() || cells.length % columns.size() != 0) {
            throw new IllegalArgumentException(cells.length + " cells do not fill rows of the columns " + columns);
        }
        this.start = start;
        this.columns = List.copyOf(columns);
        this.cells = cells;
    }

    static RowBlock empty(long start, List<String> columns) {
        return new RowBlock(start, columns, new double[0]);
    }

    public long start() {
        return start;
    }

    /** Returns the number of the row after the last. */
    public long end() {
        return start + rows();
    }

    public List<String> columns() {
        return columns;
    }

    public DoubleBuffer cells() {
        return DoubleBuffer.wrap(cells).asReadOnlyBuffer();
    }

    /** Copies a column into an array whose index 0 stands for the row {@code firstRow}. Earlier rows are skipped. */
    void copyColumn(String name, long firstRow, double[] into) {
        int column = columns.indexOf(name);
        int offset = (int) (start - firstRow);
        int rows = rows();
        int width = columns.size();
        for (int row = Math.max(0, -offset); row < rows; row++) {
            into[offset + row] = column < 0 ? Double.NaN : cells[row * width + column];
        }
    }

    /** Does the same with the logs of the closes. */
    void copyLogCloses(long firstRow, double[] into) {
        double[] logs = logCloses;
        if (logs == null) {
            logs = new double[rows()];
            copyColumn(BarWindow.CLOSE, start, logs);
            BarWindow.takeLogs(logs);
            logCloses = logs;
        }
        int skipped = (int) Math.max(0, Math.min(logs.length, firstRow - start));
        System.arraycopy(logs, skipped, into, (int) Math.max(0, start - firstRow), logs.length - skipped);
    }

    double get(String name, long row) {
        return cell((int) (row - start), columns.indexOf(name));
    }

    /** Returns the block with a column's values from the row {@code firstRow} on, which must reach to its end. */
    RowBlock with(String name, long firstRow, double[] values) {
        if (!columns.contains(name)) {
            return withColumns(Set.of(name)).with(name, firstRow, values);
        }
        int column = columns.indexOf(name);
        double[] changed = cells.clone();
        for (long row = Math.max(start, firstRow); row < end(); row++) {
            changed[(int) (row - start) * columns.size() + column] = values[(int) (row - firstRow)];
        }
        return new RowBlock(start, columns, changed);
    }

    /** Returns the block with one more row, and with any columns that this row brings. */
    RowBlock append(Map<String, Double> values) {
        if (!columns.containsAll(values.keySet())) {
            return withColumns(values.keySet()).append(values);
        }
        double[] longer = Arrays.copyOf(cells, cells.length + columns.size());
        for (int column = 0; column < columns.size(); column++) {
            longer[cells.length + column] = values.getOrDefault(columns.get(column), Double.NaN);
        }
        return new RowBlock(start, columns, longer);
    }

    private RowBlock withColumns(Set<String> added) {
        List<String> names =
                Stream.concat(columns.stream(), added.stream()).distinct().toList();
        DoubleBuffer wider = DoubleBuffer.allocate(rows() * names.size());
        for (int row = 0; row < rows(); row++) {
            for (String name : names) {
                wider.put(cell(row, columns.indexOf(name)));
            }
        }
        return new RowBlock(start, names, wider.array());
    }

    private int rows() {
        return cells.length / columns.size();
    }

    /** A negative column is one that the block does not have. */
    private double cell(int row, int column) {
        return column < 0 ? Double.NaN : cells[row * columns.size() + column];
    }
}
