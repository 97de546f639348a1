package dev.foreshock.bubble;

/** What can open a bubble episode. */
public enum Detector {
    /**
     * The backward sup ADF statistic of the running sum of returns over their GARCH scales. On plain prices its false
     * alarms multiply with volatility clustering, so that no one threshold would hold.
     */
    SUP_ADF(0, "sup-adf"),
    /** The same with each of those returns clipped to ±1, which is surer of a long run and blind to a sudden one. */
    CLIPPED_SUP_ADF(1, "sup-adf-clipped"),
    /** The log-likelihood by which the noncausal MAR maximum wins, while its component is far out and growing. */
    MAR(2, "mar");

    private final int index;
    private final String label;

    Detector(int index, String label) {
        this.index = index;
        this.label = label;
    }

    /** Its place in the lists that hold one entry for each. They are stored, so a new detector goes last. */
    public int index() {
        return index;
    }

    public String label() {
        return label;
    }
}
