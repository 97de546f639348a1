package dev.foreshock.likelihood;

/** The data cannot carry the model. The message gives the cause and the remedy, in words for a user. */
public final class UnfittableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public UnfittableException(String message) {
        super(message);
    }
}
