package dev.foreshock.likelihood;

/**
 * A standardised series at lags 0 to p, with one array for each lag so that loops over them vectorise. The arrays
 * belong to the thread and are refilled after another series has used them, so a refit allocates none. Internal.
 */
public final class LagMatrix {
    private final Standardizer standardizer;
    private final double[] y;
    private final int order;

    public LagMatrix(Standardizer standardizer, double[] y, int order) {
        this.standardizer = standardizer;
        this.y = y;
        this.order = order;
    }

    /** Returns the length of each array. */
    public int count() {
        return y.length - order;
    }

    /**
     * Returns the arrays: array i holds y_(t−i), for t from the order on. They are valid until this thread asks another
     * lag matrix for its arrays.
     */
    public double[][] arrays() {
        return LikelihoodBuffers.of(count()).lagColumns(this);
    }

    int order() {
        return order;
    }

    void fill(double[][] arrays) {
        for (int i = 0; i <= order; i++) {
            standardizer.standardise(y, order - i, arrays[i]);
        }
    }
}
