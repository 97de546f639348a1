package dev.foreshock.var;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.ImportanceSample;
import dev.foreshock.forecast.Paths;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;

/** The importance sample of a noncausal VAR. Its next-step density is the mixture of the candidates' normal ones. */
final class WeightedFutures implements Forecaster {
    /** Its multiples, less their whole parts, spread evenly over any run of candidates. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final double[] logWeights;
    private final double[] means;
    private final double[] deviations;
    private final ImportanceSample sample;

    WeightedFutures(VarFutures futures, boolean hasMean) {
        logWeights = futures.logWeights();
        means = new double[logWeights.length];
        deviations = new double[logWeights.length];
        futures.describeNext(means, deviations);
        double[] positions = new double[logWeights.length];
        Arrays.setAll(positions, i -> QuantileTable.position((i + 1) * GOLDEN - Math.floor((i + 1) * GOLDEN)));
        double[] values = new double[logWeights.length];
        futures.toScores(positions, values);
        Arrays.setAll(values, i -> means[i] + deviations[i] * values[i]);
        sample = new ImportanceSample(logWeights, values, futures, hasMean);
    }

    @Override
    public double logDensity(double next) {
        double[] terms = new double[logWeights.length];
        Arrays.setAll(terms, i -> {
            double score = (next - means[i]) / deviations[i];
            return logWeights[i] - score * score / 2 - Math.log(deviations[i]);
        });
        return logSum(terms) - logSum(logWeights) - Math.log(2 * Math.PI) / 2;
    }

    private static double logSum(double[] logs) {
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
