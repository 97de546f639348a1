package dev.foreshock.input.cells;

/** A line that cannot be understood. The reader adds the name of the file. */
public final class BadLineException extends RuntimeException {
    public static final String SKIP_ADVICE = " leave such rows out with --skip-bad-rows.";

    private static final long serialVersionUID = 1L;

    public BadLineException(long line, String problem) {
        super("line " + line + ": " + problem, null, false, false);
    }
}
