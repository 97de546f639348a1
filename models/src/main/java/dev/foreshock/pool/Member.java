package dev.foreshock.pool;

/** The forecasters that a pool can hold. */
public enum Member {
    /** The baseline: a random walk with GARCH(1,1)-t steps. */
    GARCH("garch"),
    MAR("mar"),
    /** MAR of the running sum of the returns over their GARCH scales. */
    MAR_GARCH("mar-garch"),
    ARMA("arma"),
    ARMA_GARCH("arma-garch"),
    MARX("marx"),
    VAR("var");

    private final String label;

    Member(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
