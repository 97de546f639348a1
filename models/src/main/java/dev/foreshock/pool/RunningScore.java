package dev.foreshock.pool;

import dev.foreshock.law.Vectors;
import java.util.Collections;
import java.util.List;

/**
 * How the pool's one-step forecasts have fared, as sums in which older forecasts are discounted.
 *
 * @param skill the pool's log score less the baseline's
 * @param modelSkill the pool's log score less that of a pool of its volatility models alone
 * @param binCounts how many closes fell below the first of the {@link #LEVELS}, between each two, and above the last
 */
public record RunningScore(DiscountedMean skill, DiscountedMean modelSkill, List<Double> binCounts) {
    /** The deciles, and the ends of the 50% and 90% intervals. */
    public static final List<Double> LEVELS =
            List.of(0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95);

    public static final RunningScore NONE =
            new RunningScore(DiscountedMean.NONE, DiscountedMean.NONE, Collections.nCopies(LEVELS.size() + 1, 0.0));

    public RunningScore {
        binCounts = List.copyOf(binCounts);
    }

    /** Adds a forecast with that skill, in which the close fell at that level. */
    RunningScore plus(double ownSkill, double level) {
        int levelsBelow = 0;
        while (levelsBelow < LEVELS.size() && LEVELS.get(levelsBelow) < level) {
            levelsBelow++;
        }
        double[] counts = Vectors.unboxed(binCounts);
        Vectors.scale(counts, DiscountedMean.DISCOUNT, counts);
        counts[levelsBelow]++;
        return new RunningScore(skill.plus(ownSkill), modelSkill, Vectors.boxed(counts));
    }

    RunningScore plusModelSkill(double ownModelSkill) {
        return new RunningScore(skill, modelSkill.plus(ownModelSkill), binCounts);
    }

    /** Returns the share of closes between the quantiles at two levels. Each is 0, 1 or one of the {@link #LEVELS}. */
    public double shareBetween(double from, double to) {
        double inside = 0;
        double total = 0;
        for (int bin = 0; bin < binCounts.size(); bin++) {
            double lower = bin == 0 ? 0 : LEVELS.get(bin - 1);
            double upper = bin == LEVELS.size() ? 1 : LEVELS.get(bin);
            inside += lower >= from && upper <= to ? binCounts.get(bin) : 0;
            total += binCounts.get(bin);
        }
        return Math.min(1, inside / total);
    }
}
