package dev.foreshock.input.values;

import java.util.List;

/** What became of a file's rows that were not simply used: those left out, by reason, and those that drew a warning. */
public final class FileAccount {
    private final SkippedRows skipped = new SkippedRows();
    private final FileWarnings warnings = new FileWarnings();

    /** Counts a row as left out. The reason is a phrase that follows a count, as in "3 with no price". */
    public void skip(String reason, long line) {
        skipped.add(reason, line);
    }

    /** Counts a row whose line is no longer known. */
    public void skip(String reason) {
        skipped.add(reason);
    }

    public void warn(String text) {
        warnings.add(text);
    }

    /** Adds a line to those that share a warning. The text must be one of a few, so it cannot name a symbol or a value. */
    public void warn(String text, long line) {
        warnings.add(text, line);
    }

    public String describeSkipped() {
        return skipped.toString();
    }

    public List<String> warnings() {
        return warnings.list();
    }
}
