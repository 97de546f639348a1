package dev.foreshock.wire;

/** The schema registry gave no usable answer. The record is not at fault, so the caller should try again. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
