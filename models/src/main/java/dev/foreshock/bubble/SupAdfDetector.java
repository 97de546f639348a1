package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.volatility.VolatilityModel;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;
import java.util.Map;

/**
 * The backward sup ADF statistic of the running sum of the returns over their scales. Dividing by the scales keeps
 * volatility clustering, the time of day and the night from multiplying the false alarms.
 */
public final class SupAdfDetector implements BubbleDetector {
    public static final String STANDARDISED_ID = "sup-adf";
    public static final String CLIPPED_ID = "sup-adf-clipped";

    private final VolatilityModel volatility;
    private final boolean clipped;

    private SupAdfDetector(VolatilityModel volatility, boolean clipped) {
        this.volatility = volatility;
        this.clipped = clipped;
    }

    /** The thresholds hold for the scales of the range-and-season filter. */
    public static SupAdfDetector standardised(VolatilityModel volatility) {
        return new SupAdfDetector(volatility, false);
    }

    /** Clips each scaled return to ±1, so that it finds a long and steady run, and cannot see a sudden one. */
    public static SupAdfDetector clipped(VolatilityModel volatility) {
        return new SupAdfDetector(volatility, true);
    }

    @Override
    public String id() {
        return clipped ? CLIPPED_ID : STANDARDISED_ID;
    }

    @Override
    public boolean isDefault() {
        return !clipped;
    }

    @Override
    public double threshold(int window, boolean upward, double falseAlarms) {
        return (clipped ? ThresholdTables.CLIPPED_SUP_ADF : ThresholdTables.SUP_ADF)
                .threshold(window, upward, falseAlarms);
    }

    @Override
    public DetectorReading read(WindowFits fits) {
        ScaledSeries scaled = ScaledSeries.of(volatility, fits);
        SupAdf adf = SupAdf.of(clipped ? clippedLevels(scaled.returns()) : scaled.levels());
        return new DetectorReading(
                adf.statistic(), PriceRun.within(fits.series().levels(), adf.length(), adf.upward()));
    }

    @Override
    public Map<String, Double> evidence(DetectorReading reading, double threshold) {
        String name = clipped ? "clippedSupAdf" : "supAdf";
        return Map.of(name, reading.statistic(), name + "Threshold", threshold);
    }

    private static double[] clippedLevels(double[] returns) {
        double[] clipped = new double[returns.length];
        Arrays.setAll(clipped, t -> Vectors.clamp(returns[t], 1));
        return Vectors.runningSum(clipped);
    }
}
