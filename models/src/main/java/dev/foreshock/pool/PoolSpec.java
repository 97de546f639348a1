package dev.foreshock.pool;

import dev.foreshock.law.ErrorFamily;

/**
 * The settings that decide which members a series has, and what their mean models fit.
 *
 * @param errors the error law of the members that do not fix their own
 */
public record PoolSpec(
        ModelChoice choice,
        CompanionRole companions,
        int marLags,
        int marLeads,
        int arOrder,
        int maOrder,
        int varOrder,
        ErrorFamily errors,
        Detrending detrending) {
    /** The values of the setting {@code model}. */
    public enum ModelChoice {
        POOL,
        MAR,
        ARMA,
        VAR
    }

    /** What the other symbols of a series are to it. */
    public enum CompanionRole {
        NONE,
        REGRESSORS,
        BASKET
    }
}
