package dev.foreshock.kafka;

/**
 * The input that waits for a forecaster which has fallen behind.
 *
 * @param records how many records all instances have yet to process
 * @param largest the most that have waited since the forecaster fell behind
 */
public record BacklogProgress(long records, long largest) {
    public static final BacklogProgress NONE = new BacklogProgress(0, 0);

    public boolean isEmpty() {
        return records == 0;
    }

    /** Returns the backlog after a new measurement. */
    public BacklogProgress withRecords(long measured) {
        return measured == 0 ? NONE : new BacklogProgress(measured, Math.max(largest, measured));
    }

    /** Returns the share that has been worked off, from 0 to 1. */
    public double progress() {
        return isEmpty() ? 1 : 1 - (double) records / largest;
    }
}
