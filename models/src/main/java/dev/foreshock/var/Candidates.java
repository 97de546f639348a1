package dev.foreshock.var;

import dev.foreshock.var.Shocks.Shock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Candidate futures, each no more than the variances s of the errors ahead. Given those everything is normal, so u has
 * a variance V, and a candidate's weight is the normal density of the observed u. Candidate i is the stretch of one
 * long sequence that begins at i, which makes V a running sum; every second one has a {@link Shocks large error} put in.
 */
final class Candidates {
    /** Rows kept past the last candidate. A path that runs off their end wraps round. */
    private static final int SPARE_ROWS = 1024;

    private static final int TYPICAL_OF = 15;

    private final Anticipation ahead;
    private final Variances variances;
    private final int rows;
    /** The level of each error's variance. */
    private final int[] levels;
    /** V for each row, from the errors at that index and later. */
    private final double[] sums;

    private final Shock[] shocks;
    private final double[] logWeights;

    /** The count must be even. */
    Candidates(Anticipation ahead, double degreesOfFreedom, double[] u, int count, UniformRandomProvider random) {
        this.ahead = ahead;
        variances = new Variances(degreesOfFreedom);
        rows = count + SPARE_ROWS;
        levels = GuideTableDiscreteSampler.of(random, variances.chances)
                .samples((long) rows + ahead.responses.length)
                .toArray();
        sums = runningSums();
        shocks = new Shock[count];
        logWeights = new double[count];
        Arrays.setAll(shocks, i -> new Shock(0, levels[i]));
        if (ahead.size > 0) {
            weigh(new Shocks(ahead, variances, typicalSum(), u, random), u);
        }
    }

    int count() {
        return shocks.length;
    }

    double[] logWeights() {
        return logWeights;
    }

    /** The variance of the error that follows {@code steps} rows from now. */
    double nextVariance(int candidate, int steps) {
        Shock shock = shocks[candidate];
        return variances.levels[shock.delay() == steps ? shock.level() : levels[(candidate + steps) % rows]];
    }

    /** Sets the variance of u, {@code steps} rows from now. */
    void variance(int candidate, int steps, Covariance covariance) {
        Shock shock = shocks[candidate];
        double change = shock.delay() < steps
                ? 0
                : variances.levels[shock.level()] - variances.levels[levels[candidate + shock.delay()]];
        int at = (candidate + steps) % rows * ahead.size * ahead.size;
        covariance.set(sums, at, change, ahead.responses[Math.max(0, shock.delay() - steps)]);
    }

    private double[] runningSums() {
        int entries = ahead.size * ahead.size;
        double[] all = new double[rows * entries];
        double[] sum = new double[entries];
        double[] work = new double[entries];
        for (int t = levels.length - 1; t >= 0; t--) {
            ahead.stepBack(sum, variances.levels[levels[t]], work);
            if (t < rows) {
                System.arraycopy(sum, 0, all, t * entries, entries);
            }
        }
        return all;
    }

    private double[] typicalSum() {
        int entries = ahead.size * ahead.size;
        return IntStream.range(0, TYPICAL_OF)
                .map(i -> i * (rows / TYPICAL_OF) * entries)
                .mapToObj(at -> Arrays.copyOfRange(sums, at, at + entries))
                .sorted(Comparator.comparingDouble(sum -> sum[0]))
                .toList()
                .get(TYPICAL_OF / 2);
    }

    /** A candidate may have come from the plain half, or by the proposal of any one of its large errors. */
    private void weigh(Shocks proposals, double[] u) {
        int[] large = IntStream.range(0, levels.length)
                .filter(t -> levels[t] >= proposals.lowest)
                .toArray();
        Covariance covariance = new Covariance(ahead.size);
        int first = 0;
        for (int i = 0; i < shocks.length; i++) {
            if (i % 2 == 1) {
                shocks[i] = proposals.draw();
            }
            while (first < large.length && large[first] < i) {
                first++;
            }
            double ratio = 1 + proposals.ratio(shocks[i].delay(), shocks[i].level());
            for (int k = first; k < large.length && large[k] < i + ahead.responses.length; k++) {
                ratio += large[k] - i == shocks[i].delay() ? 0 : proposals.ratio(large[k] - i, levels[large[k]]);
            }
            variance(i, 0, covariance);
            logWeights[i] = covariance.logDensity(u) - Math.log(ratio);
        }
    }
}
