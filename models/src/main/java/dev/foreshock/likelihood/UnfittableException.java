package dev.foreshock.likelihood;

/** Thrown when a model cannot be fitted to the data. The message tells a user the cause and the remedy. */
public final class UnfittableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public UnfittableException(String message) {
        super(message);
    }
}
