package dev.foreshock.topology;

/**
 * How far the whole application has caught up, in wall-clock epoch milliseconds. Silence is measured on this clock, so
 * that neither a backlog nor an outage counts as it.
 *
 * @param since when it started, or last came out of an outage
 * @param until all input that reached Kafka before this has been processed
 */
record Progress(long since, long until) {
    static final Progress NONE = new Progress(0, 0);

    /** How long it is certain that nothing followed what arrived at this time. */
    long silenceAfter(long arrival) {
        return until - Math.max(arrival, since);
    }
}
