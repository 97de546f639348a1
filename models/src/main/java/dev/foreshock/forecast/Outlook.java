package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.Sample;
import dev.foreshock.law.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A forecaster's distribution at each horizon. The first is its own. Later ones chain its step along paths, which are
 * ranked after each step and dealt lattice levels for the next (array quasi-Monte Carlo, after L'Ecuyer, Lécot and
 * Tuffin), so the error falls much faster than that of random paths.
 */
public final class Outlook {
    private final Forecaster forecaster;
    private final List<Sample> samples;

    private Outlook(Forecaster forecaster, List<Sample> samples) {
        this.forecaster = forecaster;
        this.samples = samples;
    }

    /** With at least 3 paths, and one more than asked if that is even. */
    public static Outlook of(Forecaster forecaster, int steps, int paths, long seed) {
        int count = paths | 1;
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
        Paths bundle = forecaster.paths(count);
        Lattice lattice = Lattice.of(count);
        Ranking ranking = new Ranking(count);
        double[] positions = new double[count];
        double[] values = new double[count];
        List<Sample> samples = new ArrayList<>();
        Distribution last = forecaster.next();
        for (int step = 1; step <= steps; step++) {
            lattice.deal(ranking.order(), random, positions);
            bundle.advance(positions, values);
            if (!Double.isFinite(Vectors.sum(values))) {
                throw new ArithmeticException("The forecast overflows after " + step + " steps");
            }
            Sample sample = Sample.ofSorted(
                    ranking.sort(values, last.quantile(0.5), last.quantile(0.85) - last.quantile(0.15)));
            samples.add(sample);
            last = sample;
        }
        return new Outlook(forecaster, samples);
    }

    public Forecaster forecaster() {
        return forecaster;
    }

    public int steps() {
        return samples.size();
    }

    /** The distribution that many steps ahead, from 1. */
    public Distribution at(int step) {
        return step == 1 ? forecaster.next() : samples.get(step - 1);
    }

    /** Exact at one step, and smoothed from the paths beyond. */
    public double logDensity(int step, double value) {
        return step == 1 ? forecaster.logDensity(value) : Math.log(at(step).density(value));
    }

    public OptionalDouble mean(int step) {
        return forecaster.hasMean() ? OptionalDouble.of(samples.get(step - 1).mean()) : OptionalDouble.empty();
    }
}
