package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.Sample;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;

/** A forecast from weighted candidate futures, for models with no exact one. */
public final class ImportanceSample implements Forecaster {
    private static final int NEXT_POINTS = 2001;

    private final Futures futures;
    private final boolean hasMean;
    /** The candidates by their next value, and the share of the weight up to each. */
    private final int[] order;

    private final double[] shares;
    private final double effectiveSampleSize;
    private final Sample next;

    /** Continues candidates. */
    @FunctionalInterface
    public interface Futures {
        /** One path for each entry, which is the index of a candidate. An index may repeat. */
        Paths of(int[] candidates);
    }

    /** From each candidate's log weight and the next value that it gives. */
    public ImportanceSample(double[] logWeights, double[] nextValues, Futures futures, boolean hasMean) {
        this.futures = futures;
        this.hasMean = hasMean;
        Ranking ranking = new Ranking(nextValues.length);
        double centre = Vectors.median(nextValues);
        ranking.sort(nextValues, centre, Vectors.robustDeviation(nextValues, centre));
        order = ranking.order();
        shares = new double[order.length];
        double highest = StatUtils.max(logWeights);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < order.length; i++) {
            double weight = Math.exp(logWeights[order[i]] - highest);
            sum += weight;
            squares += weight * weight;
            shares[i] = sum;
        }
        if (!Double.isFinite(sum)) {
            throw new ArithmeticException("No candidate future fits the latest values");
        }
        Vectors.scale(shares, 1 / sum, shares);
        effectiveSampleSize = sum * sum / squares;
        next = Sample.ofSorted(Arrays.stream(resample(Math.max(NEXT_POINTS, order.length / 4)))
                .mapToDouble(i -> nextValues[i])
                .toArray());
    }

    private int[] resample(int count) {
        int[] chosen = new int[count];
        int at = 0;
        for (int i = 0; i < count; i++) {
            while (at < shares.length - 1 && shares[at] < (i + 0.5) / count) {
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
        return futures.of(resample(count));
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
