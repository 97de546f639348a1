package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.EmpiricalDistribution;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A forecast by importance sampling, for models with no exact predictive density. Each draw of the future is called a
 * candidate.
 */
public final class ImportanceSample implements Forecaster {
    private static final int MIN_RESAMPLE_SIZE = 2001;

    private final CandidatePaths candidatePaths;
    private final boolean hasMean;
    /**
     * The indices of the candidates, sorted by their next value. The normalised cumulative weights are in the same
     * order.
     */
    private final int[] order;

    private final double[] cumulativeWeights;
    private final double effectiveSampleSize;
    private final EmpiricalDistribution next;

    /** Extends resampled candidates into paths. */
    @FunctionalInterface
    public interface CandidatePaths {
        /** Returns one path for each entry, which is the index of a candidate. An index may repeat. */
        Paths of(int[] candidates);
    }

    /** Builds the forecast from each candidate's log weight and next value. */
    public ImportanceSample(double[] logWeights, double[] nextValues, CandidatePaths candidatePaths, boolean hasMean) {
        this.candidatePaths = candidatePaths;
        this.hasMean = hasMean;
        BucketRanking ranking = new BucketRanking(nextValues.length);
        double centre = Vectors.median(nextValues);
        ranking.sort(nextValues, centre, Vectors.robustDeviation(nextValues, centre));
        order = ranking.order();
        cumulativeWeights = new double[order.length];
        double highest = StatUtils.max(logWeights);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < order.length; i++) {
            double weight = Math.exp(logWeights[order[i]] - highest);
            sum += weight;
            squares += weight * weight;
            cumulativeWeights[i] = sum;
        }
        if (!Double.isFinite(sum)) {
            throw new ArithmeticException("No candidate future fits the latest values");
        }
        Vectors.scale(cumulativeWeights, 1 / sum, cumulativeWeights);
        effectiveSampleSize = sum * sum / squares;
        next = EmpiricalDistribution.ofSorted(Arrays.stream(resample(Math.max(MIN_RESAMPLE_SIZE, order.length / 4)))
                .mapToDouble(i -> nextValues[i])
                .toArray());
    }

    /** Returns the indices of {@code count} candidates, chosen by systematic resampling. */
    private int[] resample(int count) {
        int[] chosen = new int[count];
        int at = 0;
        for (int i = 0; i < count; i++) {
            while (at < cumulativeWeights.length - 1 && cumulativeWeights[at] < (i + 0.5) / count) {
                at++;
            }
            chosen[i] = order[at];
        }
        return chosen;
    }

    @Override
    public double logDensity(double value) {
        return Math.log(next.density(value));
    }

    @Override
    public Distribution next() {
        return next;
    }

    @Override
    public Paths paths(int count) {
        return candidatePaths.of(resample(count));
    }

    @Override
    public boolean hasMean() {
        return hasMean;
    }

    @Override
    public OptionalDouble effectiveSampleSize() {
        return OptionalDouble.of(effectiveSampleSize);
    }
}
