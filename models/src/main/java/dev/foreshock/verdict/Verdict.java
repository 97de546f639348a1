package dev.foreshock.verdict;

/** What is predictable in a series of returns. */
public enum Verdict {
    NONE,
    /** They are autocorrelated. */
    LINEAR,
    /** They are uncorrelated, yet an all-pass model foresees them better than volatility alone. */
    NONLINEAR,
    /** Only their size can be foreseen. */
    VOLATILITY
}
