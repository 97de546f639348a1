package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import dev.foreshock.volatility.GarchVolatility;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.WindowFits;
import java.util.Locale;
import java.util.Map;

/**
 * The backward sup ADF statistic of the running sum of the returns over their GARCH scales. On plain prices, volatility
 * clustering would multiply its false alarms, so that no one threshold would hold.
 */
public final class SupAdfDetector implements BubbleDetector {
    public static final SupAdfDetector STANDARDISED = new SupAdfDetector(
            "sup-adf", "supAdf", "the sup ADF statistic", Double.POSITIVE_INFINITY, new ThresholdTable("""
            0.05 0.1 0.2 0.5 1 2
            30 5.05 4.48 3.75 3.20 2.79 2.38
            60 4.66 4.22 3.98 3.40 2.84 2.42
            125 4.31 3.75 3.46 3.02 2.62 2.29
            250 3.53 3.26 3.02 2.68 2.33 1.99
            500 3.08 2.84 2.62 2.33 2.07 1.77
            1000 2.96 2.79 2.57 2.20 1.91 1.60
            2000 2.96 2.68 2.52 2.15 1.80 1.48
            """));

    /** Clips each scaled return to ±1, which is better at finding a long run and cannot see a sudden one. */
    public static final SupAdfDetector CLIPPED = new SupAdfDetector(
            "sup-adf-clipped",
            "clippedSupAdf",
            "the sup ADF statistic of the clipped returns",
            1,
            new ThresholdTable("""
            0.05 0.1 0.2 0.5 1 2
            30 2.84 2.68 2.47 2.15 1.87 1.63
            60 2.79 2.57 2.38 2.11 1.87 1.60
            125 2.68 2.57 2.38 2.07 1.80 1.51
            250 2.57 2.42 2.24 1.99 1.70 1.45
            500 2.57 2.33 2.15 1.84 1.60 1.26
            1000 2.38 2.24 1.99 1.73 1.45 1.12
            2000 2.42 2.24 1.95 1.63 1.34 0.94
            """));

    private final String id;
    private final String evidenceName;
    private final String description;
    private final double largestReturn;
    private final ThresholdTable thresholds;

    private SupAdfDetector(
            String id, String evidenceName, String description, double largestReturn, ThresholdTable thresholds) {
        this.id = id;
        this.evidenceName = evidenceName;
        this.description = description;
        this.largestReturn = largestReturn;
        this.thresholds = thresholds;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public double threshold(int window, double falseAlarms) {
        return thresholds.threshold(window, falseAlarms);
    }

    @Override
    public DetectorReading read(WindowFits fits) {
        return read(
                fits.series().levels(),
                ScaledSeries.of(GarchVolatility.INSTANCE, fits).returns());
    }

    /** Reads a window whose returns have already been divided by their GARCH scales. */
    public DetectorReading read(double[] levels, double[] scaledReturns) {
        double[] clipped = new double[scaledReturns.length];
        for (int t = 0; t < clipped.length; t++) {
            clipped[t] = Vectors.clamp(scaledReturns[t], largestReturn);
        }
        SupAdf adf = SupAdf.of(Vectors.runningSum(clipped));
        return new DetectorReading(adf.statistic(), PriceRun.within(levels, adf.length(), adf.upward()));
    }

    @Override
    public String reason(double statistic, double threshold) {
        return String.format(Locale.ROOT, "%s is %.2f against a threshold of %.2f", description, statistic, threshold);
    }

    @Override
    public Map<String, Double> evidence(DetectorReading reading, double threshold) {
        return Map.of(evidenceName, reading.statistic(), evidenceName + "Threshold", threshold);
    }
}
