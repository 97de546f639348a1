package dev.foreshock.pool;

import dev.foreshock.law.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the pool's one-step forecasts have fared, as sums in which older forecasts are discounted.
 *
 * @param forecasts how many have been scored, without discount
 * @param skillSum the sum of the pool's log score less the baseline's
 * @param skillSquareSum the sum of the square of that difference
 * @param binCounts how many closes fell below the first of the {@link #LEVELS}, between each two, and above the last
 */
public record RunningScore(long forecasts, double skillSum, double skillSquareSum, List<Double> binCounts) {
    /** The deciles, and the ends of the 50% and 90% intervals. */
    static final List<Double> LEVELS = List.of(0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95);

    public static final RunningScore NONE = new RunningScore(0, 0, 0, Collections.nCopies(LEVELS.size() + 1, 0.0));

    /** The discount for each bar, which gives a half-life of 1,000 bars. */
    private static final double DISCOUNT = Math.pow(0.5, 1e-3);

    public RunningScore {
        binCounts = List.copyOf(binCounts);
    }

    /** Adds a forecast with that skill, whose close lay above its quantiles at that many of the levels. */
    RunningScore plus(double skill, int levelsBelow) {
        List<Double> counts = IntStream.range(0, binCounts.size())
                .mapToObj(bin -> DISCOUNT * binCounts.get(bin) + (bin == levelsBelow ? 1 : 0))
                .toList();
        return new RunningScore(
                forecasts + 1, DISCOUNT * skillSum + skill, DISCOUNT * skillSquareSum + skill * skill, counts);
    }

    /** Returns the mean log score less the baseline's. This and the methods below need a scored forecast. */
    public double skill() {
        return skillSum / total();
    }

    public double skillStandardError() {
        double skill = skill();
        if (forecasts == 1) {
            // One forecast has no spread of its own, and must not look certain.
            return Math.abs(skill);
        }
        double total = total();
        double effectiveCount = total * total * (1 - DISCOUNT * DISCOUNT) / (1 - Math.pow(DISCOUNT, 2.0 * forecasts));
        return Math.sqrt(Math.max(0, skillSquareSum / total - skill * skill) / (effectiveCount - 1));
    }

    /** Returns the share of closes between the quantiles at two levels. Each is 0, 1 or one of the {@link #LEVELS}. */
    public double shareBetween(double from, double to) {
        double inside = 0;
        for (int bin = 0; bin < binCounts.size(); bin++) {
            double lower = bin == 0 ? 0 : LEVELS.get(bin - 1);
            double upper = bin == LEVELS.size() ? 1 : LEVELS.get(bin);
            inside += lower >= from && upper <= to ? binCounts.get(bin) : 0;
        }
        return Math.min(1, inside / total());
    }

    private double total() {
        return Vectors.sum(binCounts.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
