package dev.foreshock.law;

/**
 * The log of the t density's normalising constant, log Γ((ν+1)/2) − log Γ(ν/2) − ½ log(νπ), with its first two
 * derivatives in ν. One asymptotic series gives all three, and avoids the cancellation between separate gamma functions
 * at large ν.
 */
record StudentNormalizingConstant(double value, double slope, double curvature) {
    private static final double MIN_SERIES_ARGUMENT = 12;
    /** The coefficients of x⁻¹, x⁻³, … in the expansion of log Γ(x+½) − log Γ(x) − ½ log x. */
    private static final double[] SERIES = {-1.0 / 8, 1.0 / 192, -1.0 / 640, 17.0 / 14336, -31.0 / 18432};

    static StudentNormalizingConstant of(double degreesOfFreedom) {
        double half = degreesOfFreedom / 2;
        double x = half;
        double ratio = 1;
        double slope = 0;
        double curvature = 0;
        for (; x < MIN_SERIES_ARGUMENT; x++) {
            double low = 1 / x;
            double high = 1 / (x + 0.5);
            ratio *= x * high;
            slope += low - high;
            curvature += high * high - low * low;
        }
        double value = 0.5 * Math.log(ratio * ratio * x / (2 * Math.PI * half));
        slope += 0.5 * (1 / x - 1 / half);
        curvature += 0.5 * (1 / (half * half) - 1 / (x * x));
        double inverse = 1 / x;
        double power = inverse;
        for (int k = 0; k < SERIES.length; k++) {
            int exponent = 2 * k + 1;
            double term = SERIES[k] * power;
            value += term;
            slope -= exponent * term * inverse;
            curvature += exponent * (exponent + 1) * term * inverse * inverse;
            power *= inverse * inverse;
        }
        return new StudentNormalizingConstant(value, slope / 2, curvature / 4);
    }
}
