package dev.foreshock.var;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * The proposal distribution of one large future error: its delay and the level of its variance. In a bubble only such
 * an error explains u, and draws from the model almost never contain one. Each is proposed with about its conditional
 * probability given u.
 */
final class LargeShockProposal {
    /**
     * The expected number of errors within the memory that count as large. It bounds the cost of computing a weight.
     */
    private static final double EXPECTED_LARGE_ERRORS = 16;
    /**
     * The probability spread evenly over all large levels of the next error, so that the tails of the next value are
     * sampled.
     */
    private static final double TAIL_PROBABILITY = 0.1;
    /** Delays are grouped in spans, each as wide as 1 plus its first delay divided by this. */
    private static final int SPAN_DIVISOR = 8;

    /** The lowest level that counts as large. */
    final int lowestLargeLevel;

    private final int levelCount;
    /** The first delay of each span, followed by the end of the last span. */
    private final int[] edges;

    private final int[] spanOf;
    /** The probability under the proposal divided by that under the model, by span and level. */
    private final double[] ratios;

    private final DiscreteSampler cellSampler;
    private final UniformRandomProvider random;

    /**
     * Builds the proposal. {@code typical} is a typical variance of u, in row-major order, and represents all other
     * errors.
     */
    LargeShockProposal(
            NoncausalState stateModel,
            NormalScaleMixture mixture,
            double[] typical,
            double[] u,
            UniformRandomProvider random) {
        this.random = random;
        int memory = stateModel.responses.length;
        lowestLargeLevel = mixture.lowestLevelWithTailAtMost(Math.min(0.5, EXPECTED_LARGE_ERRORS / memory));
        levelCount = mixture.levels.length - lowestLargeLevel;
        edges = IntStream.concat(
                        IntStream.iterate(0, j -> j < memory, j -> j + 1 + j / SPAN_DIVISOR), IntStream.of(memory))
                .toArray();
        spanOf = new int[memory];
        double[] probabilities = new double[(edges.length - 1) * levelCount];
        FactoredCovariance covariance = new FactoredCovariance(stateModel.size);
        for (int span = 0; span < edges.length - 1; span++) {
            Arrays.fill(spanOf, edges[span], edges[span + 1], span);
            double[][] response = stateModel.responses[(edges[span] + edges[span + 1]) / 2];
            for (int i = 0; i < levelCount; i++) {
                covariance.set(typical, 0, mixture.levels[lowestLargeLevel + i], response);
                probabilities[span * levelCount + i] =
                        Math.log(width(span) * mixture.probabilities[lowestLargeLevel + i]) + covariance.logDensity(u);
            }
        }
        double highest = StatUtils.max(probabilities);
        Arrays.setAll(probabilities, cell -> Math.exp(probabilities[cell] - highest));
        double normaliser = (1 - TAIL_PROBABILITY) / StatUtils.sum(probabilities);
        Arrays.setAll(
                probabilities,
                cell -> normaliser * probabilities[cell] + (cell < levelCount ? TAIL_PROBABILITY / levelCount : 0));
        cellSampler = GuideTableDiscreteSampler.of(random, probabilities);
        ratios = new double[probabilities.length];
        Arrays.setAll(
                ratios,
                cell -> probabilities[cell]
                        / width(cell / levelCount)
                        / mixture.probabilities[lowestLargeLevel + cell % levelCount]);
    }

    /** One proposed error. {@code delay} is 0 for the next error. */
    record LargeShock(int delay, int level) {}

    LargeShock draw() {
        int cell = cellSampler.sample();
        int span = cell / levelCount;
        return new LargeShock(edges[span] + random.nextInt(width(span)), lowestLargeLevel + cell % levelCount);
    }

    /** Returns the probability of this error under the proposal divided by that under the model. */
    double ratio(int delay, int level) {
        return level < lowestLargeLevel ? 0 : ratios[spanOf[delay] * levelCount + level - lowestLargeLevel];
    }

    private int width(int span) {
        return edges[span + 1] - edges[span];
    }
}
