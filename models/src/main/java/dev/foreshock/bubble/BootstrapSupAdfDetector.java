package dev.foreshock.bubble;

import dev.foreshock.gsadf.WildBootstrap;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The backward sup ADF statistic of the log prices themselves, in standard deviations above the mean of its
 * {@link WildBootstrap} distribution. A threshold on that is a threshold on the sup ADF which follows the window's own
 * volatility; a quantile as extreme as an alert needs would take thousands of draws on every bar.
 */
public enum BootstrapSupAdfDetector implements BubbleDetector {
    INSTANCE;

    private static final int DRAWS = 100;

    /** Below this sup ADF no threshold is near, so the bootstrap is skipped and the statistic is 0. */
    private static final double LEAST_SUP_ADF = 0.5;

    @Override
    public String id() {
        return "sup-adf-bootstrap";
    }

    @Override
    public boolean isDefault() {
        return false;
    }

    @Override
    public double threshold(int window, boolean upward, double falseAlarms) {
        return ThresholdTables.BOOTSTRAP_SUP_ADF.threshold(window, upward, falseAlarms);
    }

    @Override
    public DetectorReading read(WindowFits fits) {
        double[] levels = fits.series().levels();
        SupAdf adf = SupAdf.of(levels);
        PriceRun run = PriceRun.within(levels, adf.length(), adf.upward());
        if (adf.statistic() < LEAST_SUP_ADF) {
            return new DetectorReading(0, run);
        }
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(fits.seed());
        double[] draws = new double[DRAWS];
        Arrays.setAll(
                draws,
                i -> SupAdf.of(WildBootstrap.levels(fits.series().returns(), random))
                        .statistic());
        double deviation = Math.sqrt(StatUtils.variance(draws));
        return new DetectorReading((adf.statistic() - StatUtils.mean(draws)) / deviation, run);
    }
}
