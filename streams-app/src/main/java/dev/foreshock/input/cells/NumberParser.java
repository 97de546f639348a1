package dev.foreshock.input.cells;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses formatted numbers: grouped thousands, either decimal mark, currency signs, and suffixes as in 1.5K. */
public final class NumberParser {
    private static final int MAX_LENGTH = 100;
    private static final String CURRENCY =
            "(?:[A-Z]{0,3}\\p{Sc}|USD[TC]?|EUR|GB[Pp]|JPY|CHF|CNY|CAD|AUD|BRL|INR|RUB|KRW|HKD|SEK|NOK|DKK|PLN|TRY|BTC|kr\\.?|z\u0142|Rs\\.?|\u5186|\u5143)";
    private static final Pattern FORMATTED_NUMBER = Pattern.compile("(?<open>\\()?(?<sign>[-+])? ?" + CURRENCY
            + "? ?(?<innerSign>-)?(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)(?<exponent>[eE][-+]?\\d{1,3})?"
            + " ?(?<scale>[kKMB\u4e07\u4ebf])? ?(?:%|" + CURRENCY + ")?(?<close>\\))?");

    /** Groups of three, or the Indian groups of two before the last three. */
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?:([.,' ])\\d{3}(?:\\1\\d{3})*|(?:,\\d{2})+,\\d{3})");

    private static final Pattern WHOLE_PART = Pattern.compile("\\D{0,5}\\d+(\\.\\d{3})*");
    private static final Map<String, Integer> POWERS = Map.of("k", 3, "K", 3, "M", 6, "B", 9, "\u4e07", 4, "\u4ebf", 8);

    private static final double[] PLACEHOLDERS = WordList.PLACEHOLDER.words().stream()
            .mapToDouble(Double::parseDouble)
            .sorted()
            .toArray();

    private NumberParser() {}

    /** Whether sources write this number, such as 0 or -99.99, for a missing value. */
    public static boolean isPlaceholder(double value) {
        return value == 0 || Arrays.binarySearch(PLACEHOLDERS, value) >= 0;
    }

    /**
     * The finite number in a cell, or NaN if it is not one under this decimal mark.
     *
     * @param scaled whether a suffix such as K is allowed, as in volumes
     */
    public static double parse(String cell, char decimalMark, boolean scaled) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
            return Double.NaN;
        }
        double value = isPlainDecimal(cell, decimalMark)
                ? Double.parseDouble(cell.replace(',', '.'))
                : parseFormatted(
                        CellHeuristics.normalize(cell).replace('\u2212', '-').replace('\u2019', '\''),
                        decimalMark,
                        scaled);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * Whether the cell has only digits, a leading minus and one decimal mark. Nearly all cells do, and they skip the
     * slower regular expression.
     */
    private static boolean isPlainDecimal(String cell, char decimalMark) {
        int digits = 0;
        int marks = 0;
        for (int i = cell.charAt(0) == '-' ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != decimalMark || ++marks > 1) {
                return false;
            }
        }
        return digits > 0;
    }

    private static double parseFormatted(String cell, char decimalMark, boolean scaled) {
        Matcher number = FORMATTED_NUMBER.matcher(cell);
        if (!number.matches()
                || (number.group("open") == null) != (number.group("close") == null)
                || (number.group("scale") != null && !scaled)) {
            return Double.NaN;
        }
        String digits = number.group("digits");
        int mark = digits.indexOf(decimalMark);
        String whole = mark < 0 ? digits : digits.substring(0, mark);
        String fraction = mark < 0 ? "" : digits.substring(mark + 1);
        if (!isDigits(fraction) || !(isDigits(whole) || GROUPED.matcher(whole).matches())) {
            return Double.NaN;
        }
        String exponent = number.group("exponent");
        int power = (exponent == null ? 0 : Integer.parseInt(exponent.substring(1)))
                + POWERS.getOrDefault(Objects.requireNonNullElse(number.group("scale"), ""), 0);
        double size = Double.parseDouble("0" + whole.replaceAll("\\D", "") + "." + fraction + "e" + power);
        boolean negative =
                number.group("open") != null || number.group("innerSign") != null || "-".equals(number.group("sign"));
        return negative ? -size : size;
    }

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Whether two cells may be the halves of an unquoted number with a comma in it. */
    public static boolean mayBeOneNumber(String left, String right) {
        return WHOLE_PART.matcher(left).matches() && right.matches("\\d.*");
    }

    /** Writes a number in its shortest digits, without an exponent. */
    public static String format(double value) {
        return format(BigDecimal.valueOf(value));
    }

    public static String format(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
