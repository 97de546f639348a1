package dev.foreshock.likelihood;

/**
 * A standardised series at each of its shifts, one array for each, so that every loop over them vectorises. The arrays
 * are the thread's and are refilled when another series has used them, so a refit allocates none. Internal.
 */
public final class Shifts {
    private final Units units;
    private final double[] y;
    private final int order;

    public Shifts(Units units, double[] y, int order) {
        this.units = units;
        this.y = y;
        this.order = order;
    }

    /** The length of each array. */
    public int count() {
        return y.length - order;
    }

    /** y_(t−i) at index i, up to the order, for t from the order on. Good until other shifts are asked for. */
    public double[][] arrays() {
        return Scratch.of(count()).shifts(this);
    }

    int order() {
        return order;
    }

    void fill(double[][] arrays) {
        for (int i = 0; i <= order; i++) {
            units.standardise(y, order - i, arrays[i]);
        }
    }
}
