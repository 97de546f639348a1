package dev.foreshock.verdict;

/** A statistic beside the simulated value that it must exceed. */
public record Evidence(double statistic, double threshold) {
    public boolean exceeded() {
        return statistic > threshold;
    }

    /** The statistic in thresholds. */
    public double strength() {
        return statistic / threshold;
    }
}
