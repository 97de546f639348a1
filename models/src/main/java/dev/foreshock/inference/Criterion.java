package dev.foreshock.inference;

/** An information criterion: −2 log L plus a penalty for each parameter. Lower is better. */
public enum Criterion {
    AIC,
    BIC,
    /** The Hannan-Quinn criterion. */
    HQ;

    public double of(double logLikelihood, int parameters, int observations) {
        double penalty = switch (this) {
            case AIC -> 2;
            case BIC -> Math.log(observations);
            case HQ -> 2 * Math.log(Math.log(observations));
        };
        return penalty * parameters - 2 * logLikelihood;
    }
}
