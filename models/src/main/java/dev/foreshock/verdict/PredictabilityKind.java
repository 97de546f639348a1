package dev.foreshock.verdict;

import java.util.Locale;

/** What is predictable in a series of returns. */
public enum PredictabilityKind {
    NONE,
    /** They are autocorrelated. */
    LINEAR,
    /** They are uncorrelated, yet an all-pass model predicts them better than volatility alone. */
    NONLINEAR,
    /** Only their size can be predicted. */
    VOLATILITY;

    /** Returns the name that the records and the fit command give it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
