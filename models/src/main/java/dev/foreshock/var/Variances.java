package dev.foreshock.var;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The t law as a mixture of normal laws, whose inverse-gamma variance s is held to levels evenly spaced in log s. That
 * is the trapezoid rule for the mixing integral, which at this spacing errs by about 1e-6.
 */
final class Variances {
    private static final double LARGEST = 1e18;
    /** The log odds against the likeliest level at which the levels end. Small variances matter in no tail. */
    private static final double RAREST_SMALL = 25;

    private static final double RAREST_LARGE = 600;

    /** Ascending. */
    final double[] levels;

    final double[] chances;

    Variances(double degreesOfFreedom) {
        double step = Math.min(0.5, 1 / Math.sqrt(degreesOfFreedom));
        int reach = (int) (Math.log(LARGEST) / step);
        levels = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> Math.exp(i * step))
                .filter(s -> rarity(s, degreesOfFreedom) < (s < 1 ? RAREST_SMALL : RAREST_LARGE))
                .toArray();
        double[] odds = Arrays.stream(levels)
                .map(s -> Math.exp(-rarity(s, degreesOfFreedom)))
                .toArray();
        double sum = StatUtils.sum(odds);
        chances = Arrays.stream(odds).map(own -> own / sum).toArray();
    }

    /** The lowest level that is reached or passed with at most this chance. */
    int firstRarerThan(double chance) {
        int level = levels.length - 1;
        for (double tail = chances[level]; level > 0 && tail + chances[level - 1] <= chance; ) {
            tail += chances[--level];
        }
        return level;
    }

    private static double rarity(double s, double degreesOfFreedom) {
        return degreesOfFreedom / 2 * (Math.log(s) + 1 / s - 1);
    }
}
