package dev.foreshock.settings;

/** An expected failure of the environment, such as a port in use. The message names the cause and the remedy. */
public class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
