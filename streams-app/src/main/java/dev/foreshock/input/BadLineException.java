package dev.foreshock.input;

/** A line that cannot be understood. {@link PriceFile} adds the name of the file. */
final class BadLineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadLineException(long line, String problem) {
        super("line " + line + ": " + problem, null, false, false);
    }
}
