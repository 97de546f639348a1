package dev.foreshock.engine;

import java.util.Arrays;

/**
 * The latest closes of a series, one row per bar: its own, then those of its regressors or basket members.
 *
 * <p>Rows are numbered from the first bar ever and a number is never used twice, so a store need only write the rows
 * from the old {@link #end()} on and drop those before the new {@link #start()}.
 */
public final class PriceWindow {
    public static final PriceWindow EMPTY = new PriceWindow(0, 1, new double[0]);

    private final long start;
    private final int width;
    private final double[] cells;

    private PriceWindow(long start, int width, double[] cells) {
        this.start = start;
        this.width = width;
        this.cells = cells;
    }

    /** A window whose first row has the number {@code start}, from its cells row by row. */
    public static PriceWindow of(long start, int width, double[] cells) {
        if (width < 1 || cells.length % width != 0) {
            throw new IllegalArgumentException(cells.length + " cells do not make rows of " + width);
        }
        return new PriceWindow(start, width, cells.clone());
    }

    public long start() {
        return start;
    }

    /** The number that the next row will get. */
    public long end() {
        return start + size();
    }

    public int size() {
        return cells.length / width;
    }

    public int width() {
        return width;
    }

    /** The cells of the rows numbered {@code from} up to but not including {@code to}. */
    public double[] rows(long from, long to) {
        return Arrays.copyOfRange(cells, (int) (from - start) * width, (int) (to - start) * width);
    }

    /** The series' own latest close. */
    double lastClose() {
        return cells[cells.length - width];
    }

    double[] column(int index) {
        double[] column = new double[size()];
        for (int row = 0; row < column.length; row++) {
            column[row] = cells[row * width + index];
        }
        return column;
    }

    /** With the row added and the oldest dropped to fit. A row of another width starts the window afresh. */
    PriceWindow append(double[] row, int capacity) {
        int kept = row.length == width ? Math.min(size(), capacity - 1) : 0;
        double[] next = new double[(kept + 1) * row.length];
        System.arraycopy(cells, cells.length - kept * width, next, 0, kept * width);
        System.arraycopy(row, 0, next, kept * row.length, row.length);
        return new PriceWindow(end() - kept, row.length, next);
    }

    PriceWindow cleared() {
        return new PriceWindow(end(), width, new double[0]);
    }
}
