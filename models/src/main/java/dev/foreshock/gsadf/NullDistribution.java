package dev.foreshock.gsadf;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The statistics of simulated random walks. For a long series the walks are sampled at fewer points, with the shortest
 * window the same share of them, as Phillips, Shi and Yu simulate their asymptotic values.
 */
final class NullDistribution {
    private static final int LONGEST_WALK = 2000;

    /** A sampled walk's shortest window keeps at least this many rows for each coefficient. */
    private static final int ROWS_PER_COEFFICIENT = 10;

    private final int length;
    private final GsadfSpec walkSpec;
    private final double[] stepSizes;

    NullDistribution(double[] y, GsadfSpec spec) {
        length = y.length;
        double share = Math.max(
                (double) LONGEST_WALK / length, ROWS_PER_COEFFICIENT * (spec.lags() + 2.0) / spec.fewestRows());
        int steps = (int) Math.round(Math.min(1, share) * (length - 1));
        int fewestRows = (int) Math.min(steps - spec.lags(), (long) spec.fewestRows() * steps / (length - 1));
        walkSpec = new GsadfSpec(spec.lags(), fewestRows, spec.boundary(), spec.draws(), spec.level(), spec.seed());
        stepSizes = new double[steps];
        for (int t = 1; t < length; t++) {
            double change = y[t] - y[t - 1];
            stepSizes[walkIndex(t) - 1] += change * change;
        }
        Arrays.setAll(stepSizes, i -> isMonteCarlo() ? 1 : Math.sqrt(stepSizes[i]));
    }

    long regressions() {
        return walkSpec.draws() * walkSpec.regressions(stepSizes.length + 1);
    }

    /** Simulates on all cores. Each walk has its own seed, so the result does not depend on their number. */
    List<RecursiveAdf> simulate(LongConsumer progress) {
        return IntStream.range(0, walkSpec.draws())
                .parallel()
                .mapToObj(draw -> {
                    double[] walk = WildBootstrap.levels(
                            stepSizes, RandomSource.XO_RO_SHI_RO_128_PP.create(walkSpec.seed() * 1_000_003 + draw));
                    RecursiveAdf statistics = new RecursiveAdf(walk, walkSpec, done -> {});
                    progress.accept(walkSpec.regressions(walk.length));
                    return statistics;
                })
                .toList();
    }

    /**
     * Returns for each level of the series the value that BSADF must exceed, or infinity where there is none. Both kinds are
     * those of R's exuber. The Monte Carlo boundary is the critical value of SADF up to that level, which is the stricter
     * one. The bootstrap's is that of BSADF itself, because it must follow the local volatility.
     */
    double[] boundary(List<RecursiveAdf> walks) {
        double[] critical = new double[stepSizes.length + 1];
        Arrays.setAll(
                critical,
                index -> criticalValue(walks.stream()
                        .mapToDouble(walk -> isMonteCarlo() ? walk.sadfUpTo(index) : walk.backward(index))
                        .toArray()));
        double[] boundary = new double[length];
        Arrays.setAll(
                boundary, t -> critical[Math.min(stepSizes.length, Math.max(walkSpec.firstIndex(), walkIndex(t)))]);
        return boundary;
    }

    /** Tests a statistic against its simulated values. The p-value counts the series itself as one of them. */
    GsadfResult.SimulatedTest test(double statistic, double[] simulated) {
        long asLarge =
                Arrays.stream(simulated).filter(value -> value >= statistic).count();
        return new GsadfResult.SimulatedTest(
                statistic, criticalValue(simulated), (asLarge + 1.0) / (simulated.length + 1));
    }

    private boolean isMonteCarlo() {
        return walkSpec.boundary() == GsadfSpec.NullKind.MONTE_CARLO;
    }

    private double criticalValue(double[] simulated) {
        double critical = new Percentile(100 * (1 - walkSpec.level())).evaluate(simulated);
        return Double.isFinite(critical) ? critical : Double.POSITIVE_INFINITY;
    }

    /** Returns the first point of a walk that is not before this level of the series. */
    private int walkIndex(int index) {
        return (int) (((long) index * stepSizes.length + length - 2) / (length - 1));
    }
}
