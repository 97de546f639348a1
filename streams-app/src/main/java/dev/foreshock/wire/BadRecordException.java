package dev.foreshock.wire;

import dev.foreshock.records.Cause;

/** Bytes that are not the record that was expected. Trying again cannot help. */
public final class BadRecordException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_MESSAGE = 400;

    private final Cause kind;

    BadRecordException(Cause kind, String message) {
        // No trace: a topic full of bad records must not cost more than a good one.
        super(message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "..." : message, null, false, false);
        this.kind = kind;
    }

    public Cause kind() {
        return kind;
    }
}
