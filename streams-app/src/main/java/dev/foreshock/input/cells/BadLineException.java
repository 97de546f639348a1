package dev.foreshock.input.cells;

/** A line that cannot be understood. {@link PriceFile} adds the name of the file. */
public final class BadLineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadLineException(long line, String problem) {
        super("line " + line + ": " + problem, null, false, false);
    }
}
