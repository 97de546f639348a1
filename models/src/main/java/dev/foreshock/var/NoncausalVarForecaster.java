package dev.foreshock.var;

import dev.foreshock.density.Distribution;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.ImportanceSample;
import dev.foreshock.forecast.Paths;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The forecast of a noncausal VAR by importance sampling. Its one-step density is the weighted mixture of the
 * candidates' normal densities.
 */
final class NoncausalVarForecaster implements Forecaster {
    /** The fractional parts of its multiples are evenly spread over any run of consecutive candidates. */
    private static final double INVERSE_GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

    private final double[] logWeights;
    private final double[] means;
    private final double[] deviations;
    private final ImportanceSample sample;

    NoncausalVarForecaster(VarCandidatePaths candidatePaths, boolean hasMean) {
        logWeights = candidatePaths.logWeights();
        means = new double[logWeights.length];
        deviations = new double[logWeights.length];
        candidatePaths.nextMoments(means, deviations);
        double[] values = new double[logWeights.length];
        Arrays.setAll(
                values, i -> means[i] + deviations[i] * candidatePaths.normalScore((i + 1) * INVERSE_GOLDEN_RATIO % 1));
        sample = new ImportanceSample(logWeights, values, candidatePaths, hasMean);
    }

    @Override
    public double logDensity(double next) {
        double[] terms = new double[logWeights.length];
        Arrays.setAll(terms, i -> {
            double score = (next - means[i]) / deviations[i];
            return logWeights[i] - score * score / 2 - Math.log(deviations[i]);
        });
        return logSumExp(terms) - logSumExp(logWeights) - Math.log(2 * Math.PI) / 2;
    }

    private static double logSumExp(double[] logs) {
        double highest = StatUtils.max(logs);
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - highest);
        }
        return highest + Math.log(sum);
    }

    @Override
    public Distribution next() {
        return sample.next();
    }

    @Override
    public Paths paths(int count) {
        return sample.paths(count);
    }

    @Override
    public boolean hasMean() {
        return sample.hasMean();
    }

    @Override
    public OptionalDouble effectiveSampleSize() {
        return sample.effectiveSampleSize();
    }
}
