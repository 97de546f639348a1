package dev.foreshock.input.checks;

/** Compares prices by their ratio, whichever is the larger. */
final class PriceRatios {
    private PriceRatios() {}

    /** Whether the ratio is near 10, 100 or a higher power of ten, as between two units of a currency. */
    static boolean isPowerOfTen(double ratio) {
        return ratio > 5 && ratio(ratio, Math.pow(10, Math.rint(Math.log10(ratio)))) < 1.15;
    }

    /** Returns the larger price over the smaller, or NaN unless both are positive. */
    static double ratio(double one, double other) {
        return one > 0 && other > 0 ? Math.max(one / other, other / one) : Double.NaN;
    }
}
