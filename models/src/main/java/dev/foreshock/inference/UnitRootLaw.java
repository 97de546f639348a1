package dev.foreshock.inference;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The null distribution of Saikkonen and Sandberg's τ for a series with a mean: ρ DF + √(1 − ρ²) Z, where DF is the
 * demeaned Dickey-Fuller statistic and Z an independent standard normal variable.
 *
 * @param correlation ρ, the correlation of the errors with their score: 1 for normal errors, and 0 for infinite
 *     variance
 */
public record UnitRootLaw(double correlation) {
    /** Quantiles by ρ (rows) and level (columns), as printed by UnitRootTable in the tests. */
    private static final SimulatedTable SIMULATED = new SimulatedTable("""
                  0.001    0.01   0.025    0.05     0.1    0.25     0.5    0.75     0.9    0.99
            0.0  -3.086  -2.312  -1.958  -1.641  -1.282  -0.674  -0.004   0.675   1.284   2.326
            0.1  -3.245  -2.463  -2.105  -1.792  -1.435  -0.828  -0.157   0.523   1.130   2.171
            0.2  -3.387  -2.605  -2.248  -1.936  -1.582  -0.978  -0.311   0.366   0.970   2.009
            0.3  -3.521  -2.740  -2.385  -2.078  -1.726  -1.127  -0.464   0.209   0.808   1.840
            0.4  -3.636  -2.868  -2.515  -2.212  -1.863  -1.274  -0.618   0.047   0.641   1.665
            0.5  -3.742  -2.989  -2.638  -2.341  -1.997  -1.420  -0.771  -0.116   0.471   1.483
            0.6  -3.827  -3.097  -2.756  -2.464  -2.128  -1.562  -0.926  -0.283   0.296   1.307
            0.7  -3.903  -3.199  -2.865  -2.578  -2.251  -1.700  -1.082  -0.454   0.117   1.128
            0.8  -3.981  -3.286  -2.963  -2.684  -2.365  -1.835  -1.241  -0.631  -0.065   0.951
            0.9  -4.064  -3.363  -3.051  -2.780  -2.474  -1.965  -1.402  -0.817  -0.253   0.775
            1.0  -4.098  -3.440  -3.126  -2.862  -2.567  -2.088  -1.565  -1.016  -0.438   0.607
            """);

    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    public UnitRootLaw {
        if (!(correlation >= 0 && correlation <= 1)) {
            throw new IllegalArgumentException("The correlation must lie between 0 and 1, but is " + correlation);
        }
    }

    /** Returns the value below which τ falls with probability {@code level}. */
    public double criticalValue(double level) {
        return SimulatedTable.interpolate(normalScores(), quantiles(), NORMAL.inverseCumulativeProbability(level));
    }

    /** Returns the lower-tail p-value. Values below 0.001 and above 0.99 are extrapolated. */
    public double pValue(double statistic) {
        return NORMAL.cumulativeProbability(SimulatedTable.interpolate(quantiles(), normalScores(), statistic));
    }

    private double[] quantiles() {
        double[] quantiles = SIMULATED.columns();
        Arrays.setAll(
                quantiles, level -> SimulatedTable.interpolate(SIMULATED.rows(), SIMULATED.column(level), correlation));
        return quantiles;
    }

    /**
     * Returns the normal quantiles of the table's levels. The law is close to normal, so its quantiles are nearly
     * linear in these.
     */
    private static double[] normalScores() {
        return Arrays.stream(SIMULATED.columns())
                .map(NORMAL::inverseCumulativeProbability)
                .toArray();
    }
}
