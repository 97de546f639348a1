package dev.foreshock.input.cells;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A time of day in a column of its own, written as a number whose leading zeros may be missing.
 *
 * @param digits 4 for HHmm, 6 for HHmmss, or 9 with milliseconds
 */
public record PackedClock(int digits) {
    private static final Pattern VALID = Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)(?:([0-5]\\d)(\\d{3})?)?");

    /** Returns the shortest form in which all cells are times of day. */
    public static Optional<PackedClock> of(List<String> cells) {
        return IntStream.of(4, 6, 9)
                .mapToObj(PackedClock::new)
                .filter(clock ->
                        cells.stream().noneMatch(cell -> clock.expand(cell).isEmpty()))
                .findFirst();
    }

    /** Returns the time with colons, or empty text if the cell is not one in this form. */
    public String expand(String cell) {
        Matcher parts = VALID.matcher(
                cell.isEmpty() || cell.length() > digits ? "" : "0".repeat(digits - cell.length()) + cell);
        return parts.matches()
                ? parts.group(1) + ":" + parts.group(2) + ":" + Objects.requireNonNullElse(parts.group(3), "00") + "."
                        + Objects.requireNonNullElse(parts.group(4), "0")
                : "";
    }
}
