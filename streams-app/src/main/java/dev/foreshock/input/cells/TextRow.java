package dev.foreshock.input.cells;

import java.util.List;
import java.util.stream.Collectors;

/** One row of a file as text, with the line on which it starts. */
public record TextRow(long line, List<String> cells) {
    private static final int MAX_QUOTED = 20;

    /** Returns the empty string for a column that the row does not have. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public String join(List<Integer> columns) {
        return columns.size() == 1
                ? cell(columns.get(0))
                : columns.stream()
                        .map(this::cell)
                        .collect(Collectors.joining(" "))
                        .strip();
    }

    /** Quotes a cell for a message, shortened and without control characters. */
    public static String quote(String text) {
        String plain = text.replaceAll("\\p{Cc}", "?");
        return "'" + (plain.length() > 40 ? plain.substring(0, 40) + "..." : plain) + "'";
    }

    /** Trims whitespace, padding NULs, no-break spaces, and the byte-order marks left by joining files. */
    public static String trim(String value) {
        int start = 0;
        int end = value.length();
        while (start < end && isPadding(value.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(value.charAt(end - 1))) {
            end--;
        }
        return value.substring(start, end);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /** Quotes the first few of some names for a message. */
    public static String quoteAll(List<String> names) {
        return names.stream().limit(MAX_QUOTED).map(TextRow::quote).collect(Collectors.joining(", "))
                + (names.size() > MAX_QUOTED ? " and more" : "");
    }
}
