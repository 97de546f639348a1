package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.EmpiricalDistribution;
import dev.foreshock.density.RankSmoother;
import dev.foreshock.law.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A forecaster's predictive distribution at each horizon. The first is the forecaster's own one-step distribution.
 * Later ones come from simulated paths, which are ranked after each step and assigned lattice levels for the next
 * (array quasi-Monte Carlo, after L'Ecuyer, Lécot and Tuffin), so the error falls much faster than with independent
 * random paths.
 */
public final class Outlook {
    /** Where no path reaches a barrier, touching it is taken to be up to this much likelier than ending beyond it. */
    private static final double FAR_TOUCH_EXCESS = 0.5;

    private final Forecaster forecaster;
    private final Distribution next;
    private final List<EmpiricalDistribution> samples;

    /** For each step, the value of each path. */
    private final List<double[]> pathValues;

    private final double[] means;

    private Outlook(
            Forecaster forecaster,
            Distribution next,
            List<EmpiricalDistribution> samples,
            List<double[]> pathValues,
            double[] means) {
        this.next = next;
        this.means = means;
        this.pathValues = pathValues;
        this.forecaster = forecaster;
        this.samples = samples;
    }

    /**
     * Simulates the forecast for {@code steps} steps.
     *
     * @param paths the number of paths, at least 3; an even number is raised by one
     */
    public static Outlook of(Forecaster forecaster, int steps, int paths, long seed) {
        int count = paths | 1;
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
        Paths simulation = forecaster.paths(count);
        LatticeLevels lattice = LatticeLevels.of(count);
        BucketRanking ranking = new BucketRanking(count);
        RankSmoother smoother = new RankSmoother(count);
        int[] strata = new int[count];
        double[] values = new double[count];
        List<EmpiricalDistribution> samples = new ArrayList<>();
        List<double[]> pathValues = new ArrayList<>();
        double[] means = new double[steps];
        Distribution next = forecaster.next();
        Distribution last = next;
        for (int step = 1; step <= steps; step++) {
            lattice.assign(ranking.order(), random, strata);
            simulation.advance(strata, values);
            means[step - 1] = Vectors.sum(values) / count;
            if (!Double.isFinite(means[step - 1])) {
                throw new ArithmeticException("The forecast overflows after " + step + " steps");
            }
            EmpiricalDistribution sample = EmpiricalDistribution.ofSorted(smoother.smooth(
                    ranking.sort(values, last.quantile(0.5), last.quantile(0.85) - last.quantile(0.15))));
            samples.add(sample);
            pathValues.add(values.clone());
            last = sample;
        }
        return new Outlook(forecaster, next, samples, pathValues, means);
    }

    public Forecaster forecaster() {
        return forecaster;
    }

    public int steps() {
        return samples.size();
    }

    /** Returns the distribution {@code step} steps ahead, counted from 1. */
    public Distribution at(int step) {
        return step == 1 ? next : samples.get(step - 1);
    }

    /**
     * Returns the log predictive density. It is the forecaster's own at step 1, and a smoothed estimate from the paths
     * at later steps.
     */
    public double logDensity(int step, double value) {
        return step == 1 ? forecaster.logDensity(value) : Math.log(at(step).density(value));
    }

    /**
     * Returns for each step the chance that the series has by then been at or beyond the barrier of some step. It is the
     * chance of ending beyond the barrier, plus the share of paths that touched it and came back.
     *
     * @param below whether the barriers are reached from above
     */
    public double[] touchProbabilities(double[] barriers, boolean below) {
        boolean[] touched = new boolean[pathValues.get(0).length];
        double[] chances = new double[barriers.length];
        int touches = 0;
        for (int step = 1; step <= barriers.length; step++) {
            double barrier = barriers[step - 1];
            double[] values = pathValues.get(step - 1);
            int ends = 0;
            for (int path = 0; path < values.length; path++) {
                if (below ? values[path] <= barrier : values[path] >= barrier) {
                    ends++;
                    touches += touched[path] ? 0 : 1;
                    touched[path] = true;
                }
            }
            double level = at(step).cumulative(barrier);
            double ending = below ? level : 1 - level;
            double returned = touches > 0
                    ? (double) (touches - ends) / values.length
                    : FAR_TOUCH_EXCESS * (1 - 1.0 / step) * ending;
            chances[step - 1] = Math.min(1, ending + returned);
        }
        return chances;
    }

    public OptionalDouble mean(int step) {
        return forecaster.hasMean() ? OptionalDouble.of(means[step - 1]) : OptionalDouble.empty();
    }
}
