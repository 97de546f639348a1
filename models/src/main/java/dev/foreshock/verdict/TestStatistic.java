package dev.foreshock.verdict;

/** A statistic beside the simulated value that it must exceed. */
public record TestStatistic(double statistic, double threshold) {
    public boolean exceeded() {
        return statistic > threshold;
    }

    /** Returns the statistic as a multiple of the threshold. */
    public double strength() {
        return statistic / threshold;
    }
}
