package dev.foreshock.wire;

import dev.foreshock.records.Cause;

/** Thrown when bytes cannot be read as the expected record. Retrying cannot help. */
public final class BadRecordException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_MESSAGE_LENGTH = 400;

    private final Cause kind;

    BadRecordException(Cause kind, String message) {
        // The stack trace is omitted, so that a topic full of bad records is as cheap to read as a good one.
        super(
                message.length() > MAX_MESSAGE_LENGTH ? message.substring(0, MAX_MESSAGE_LENGTH) + "..." : message,
                null,
                false,
                false);
        this.kind = kind;
    }

    public Cause kind() {
        return kind;
    }
}
