package dev.foreshock.var;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Proposes one large error ahead: when it comes, and the level of its variance. In a bubble only such an error explains
 * u, and plain draws almost never hold one. Each is proposed about as often as it is likely given u.
 */
final class Shocks {
    /** How many errors within the memory count as large, on average. It bounds the cost of a weight. */
    private static final double LARGE_ERRORS = 16;
    /** The share spread over all sizes of the very next error, which gives the next value's density its tails. */
    private static final double TAIL_SHARE = 0.1;
    /** Rows ahead are grouped in spans that grow by this share. */
    private static final int SPAN_DIVISOR = 8;

    /** The lowest level that counts as large. */
    final int lowest;

    private final int count;
    /** Where each span begins, as rows ahead less 1, and then the end of the last. */
    private final int[] edges;

    private final int[] spanOf;
    /** By span and level: the chance of the proposal over that under the model. */
    private final double[] ratios;

    private final DiscreteSampler cells;
    private final UniformRandomProvider random;

    /** The {@code typical} variance of u, row after row, stands for all the other errors. */
    Shocks(Anticipation ahead, Variances variances, double[] typical, double[] u, UniformRandomProvider random) {
        this.random = random;
        int memory = ahead.responses.length;
        lowest = variances.firstRarerThan(Math.min(0.5, LARGE_ERRORS / memory));
        count = variances.levels.length - lowest;
        edges = IntStream.concat(
                        IntStream.iterate(0, j -> j < memory, j -> j + 1 + j / SPAN_DIVISOR), IntStream.of(memory))
                .toArray();
        spanOf = new int[memory];
        double[] chances = new double[(edges.length - 1) * count];
        Covariance covariance = new Covariance(ahead.size);
        for (int span = 0; span < edges.length - 1; span++) {
            Arrays.fill(spanOf, edges[span], edges[span + 1], span);
            double[][] response = ahead.responses[(edges[span] + edges[span + 1]) / 2];
            for (int i = 0; i < count; i++) {
                covariance.set(typical, 0, variances.levels[lowest + i], response);
                chances[span * count + i] =
                        Math.log(width(span) * variances.chances[lowest + i]) + covariance.logDensity(u);
            }
        }
        double highest = StatUtils.max(chances);
        Arrays.setAll(chances, cell -> Math.exp(chances[cell] - highest));
        double unit = (1 - TAIL_SHARE) / StatUtils.sum(chances);
        Arrays.setAll(chances, cell -> unit * chances[cell] + (cell < count ? TAIL_SHARE / count : 0));
        cells = GuideTableDiscreteSampler.of(random, chances);
        ratios = new double[chances.length];
        Arrays.setAll(ratios, cell -> chances[cell] / width(cell / count) / variances.chances[lowest + cell % count]);
    }

    /** A proposal. {@code delay} is 0 for the very next error. */
    record Shock(int delay, int level) {}

    Shock draw() {
        int cell = cells.sample();
        int span = cell / count;
        return new Shock(edges[span] + random.nextInt(width(span)), lowest + cell % count);
    }

    /** How much likelier this error is proposed than drawn by the model. */
    double ratio(int delay, int level) {
        return level < lowest ? 0 : ratios[spanOf[delay] * count + level - lowest];
    }

    private int width(int span) {
        return edges[span + 1] - edges[span];
    }
}
