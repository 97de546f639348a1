package dev.foreshock.backtest;

import dev.foreshock.law.Vectors;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Tests whether a stream of score differences has the mean zero, with Newey and West's variance. */
final class DieboldMariano {
    private static final int FEWEST = 30;

    private final double[] recent;
    private final double[] products;
    private long count;
    private double sum;

    /** Forecasts of several steps overlap, so their differences are correlated for at least that long. */
    DieboldMariano(int steps) {
        recent = new double[10 + 2 * steps];
        products = new double[recent.length];
    }

    void add(double gain) {
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = gain;
        Vectors.add(products, gain, recent);
        sum += gain;
        count++;
    }

    double sum() {
        return sum;
    }

    BacktestSummary.BaselineComparison result() {
        double mean = sum / count;
        double variance = 0;
        for (int lag = 0; lag < products.length; lag++) {
            double weight = lag == 0 ? 1 : 2 * (1 - (double) lag / products.length);
            variance += weight * (products[lag] - Math.max(0, count - lag) * mean * mean) / count;
        }
        if (count < FEWEST + products.length || !(variance > 0)) {
            return new BacktestSummary.BaselineComparison(mean, null, null);
        }
        double statistic = mean / Math.sqrt(variance / count);
        return new BacktestSummary.BaselineComparison(
                mean, statistic, 2 * new NormalDistribution(null, 0, 1).cumulativeProbability(-Math.abs(statistic)));
    }
}
