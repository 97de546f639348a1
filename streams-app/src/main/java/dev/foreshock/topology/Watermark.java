package dev.foreshock.topology;

/**
 * How far the whole application has caught up, in wall-clock epoch milliseconds. A symbol's silence is measured
 * against it, so that neither a backlog nor an outage counts as silence.
 *
 * @param since when the application started, or last came out of an outage
 * @param until all input that reached Kafka before this has been processed
 */
record Watermark(long since, long until) {
    static final Watermark NONE = new Watermark(0, 0);

    /** Returns for how long it is certain that no input followed the input that arrived at this time. */
    long silenceAfter(long arrival) {
        return until - Math.max(arrival, since);
    }
}
