package dev.foreshock.settings;

/** A mistake in what the user gave: a flag, a setting or a file. The message names the cause and the remedy. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
