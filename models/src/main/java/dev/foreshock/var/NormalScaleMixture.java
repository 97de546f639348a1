package dev.foreshock.var;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Student's t as a scale mixture of normal laws, with the inverse-gamma variance s discretised to levels evenly spaced
 * in log s. This is the trapezoid rule for the mixing integral, whose error at this spacing is about 1e-6.
 */
final class NormalScaleMixture {
    private static final double MAX_VARIANCE = 1e18;
    /**
     * A level is dropped if its log probability is this far below that of the most likely level. Small variances affect
     * neither tail, so they are cut off sooner than large ones.
     */
    private static final double SMALL_VARIANCE_LOG_CUTOFF = 25;

    private static final double LARGE_VARIANCE_LOG_CUTOFF = 600;

    /** The variances, in ascending order. */
    final double[] levels;

    final double[] probabilities;

    NormalScaleMixture(double degreesOfFreedom) {
        double step = Math.min(0.5, 1 / Math.sqrt(degreesOfFreedom));
        int maxIndex = (int) (Math.log(MAX_VARIANCE) / step);
        levels = IntStream.rangeClosed(-maxIndex, maxIndex)
                .mapToDouble(i -> Math.exp(i * step))
                .filter(s -> logOddsAgainst(s, degreesOfFreedom)
                        < (s < 1 ? SMALL_VARIANCE_LOG_CUTOFF : LARGE_VARIANCE_LOG_CUTOFF))
                .toArray();
        double[] odds = Arrays.stream(levels)
                .map(s -> Math.exp(-logOddsAgainst(s, degreesOfFreedom)))
                .toArray();
        double sum = StatUtils.sum(odds);
        probabilities = Arrays.stream(odds).map(weight -> weight / sum).toArray();
    }

    /** Returns the lowest level whose upper-tail probability, itself included, is at most {@code probability}. */
    int lowestLevelWithTailAtMost(double probability) {
        int level = levels.length - 1;
        for (double tail = probabilities[level]; level > 0 && tail + probabilities[level - 1] <= probability; ) {
            tail += probabilities[--level];
        }
        return level;
    }

    private static double logOddsAgainst(double s, double degreesOfFreedom) {
        return degreesOfFreedom / 2 * (Math.log(s) + 1 / s - 1);
    }
}
