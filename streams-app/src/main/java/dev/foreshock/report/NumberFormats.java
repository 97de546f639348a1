package dev.foreshock.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as the summary prints them. */
public final class NumberFormats {
    private NumberFormats() {}

    /** Prints four significant digits, with an exponent only if the number is very small or large. */
    public static String of(double value) {
        return significant(value, 4);
    }

    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e12)) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
        return value == 0
                ? "0"
                : rounded.setScale(rounded.scale() + digits - rounded.precision())
                        .toPlainString();
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    public static String coefficients(double[] values) {
        return values.length == 0
                ? "-"
                : Arrays.stream(values).mapToObj(value -> fixed(value, 4)).collect(Collectors.joining(", "));
    }

    public static String pValue(double value) {
        return value < 0.001 ? "<0.001" : fixed(value, 3);
    }

    /** Prints a time, or only its date if it is midnight. */
    public static String time(Instant time) {
        return time.toString().replace("T00:00:00Z", "");
    }
}
