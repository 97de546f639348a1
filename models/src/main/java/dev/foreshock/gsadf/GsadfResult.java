package dev.foreshock.gsadf;

import dev.foreshock.likelihood.UnfittableException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** The SADF and GSADF tests of a series, with its dated episodes. */
public final class GsadfResult {
    private final GsadfSpec spec;
    private final RecursiveAdf statistics;
    private final double[] boundary;
    private final SimulatedTest sadf;
    private final SimulatedTest gsadf;
    private final List<ExplosiveEpisode> episodes;

    /** A statistic, the value that it must exceed at the level of the test, and its p-value. */
    public record SimulatedTest(double statistic, double criticalValue, double pValue) {}

    /**
     * Tests a series that is longer than {@link GsadfSpec#firstIndex()}.
     *
     * @param progress is told from several threads how many more of the {@link #regressions} are done
     * @throws UnfittableException if the series hardly moves
     */
    public GsadfResult(double[] y, GsadfSpec spec, LongConsumer progress) {
        this.spec = spec;
        statistics = new RecursiveAdf(y, spec, progress);
        if (!Double.isFinite(statistics.sadf())) {
            throw new UnfittableException(
                    "The values are constant or lie on a line, so there is nothing to test. Choose another column.");
        }
        NullDistribution distribution = new NullDistribution(y, spec);
        List<RecursiveAdf> walks = distribution.simulate(progress);
        boundary = distribution.boundary(walks);
        sadf = distribution.test(
                statistics.sadf(),
                walks.stream().mapToDouble(RecursiveAdf::sadf).toArray());
        gsadf = distribution.test(
                statistics.gsadf(),
                walks.stream().mapToDouble(RecursiveAdf::gsadf).toArray());
        episodes = isExplosive() ? dateEpisodes(y) : List.of();
    }

    /** Returns how many regressions the test of a series runs. */
    public static long regressions(double[] y, GsadfSpec spec) {
        return spec.regressions(y.length) + new NullDistribution(y, spec).regressions();
    }

    /** Returns the rows for which BSADF must stay over its boundary: the log of the series' length, rounded. */
    public static int shortestEpisode(int length) {
        return (int) Math.round(Math.log(length));
    }

    public SimulatedTest sadf() {
        return sadf;
    }

    public SimulatedTest gsadf() {
        return gsadf;
    }

    /** Returns whether GSADF rejects a random walk. */
    public boolean isExplosive() {
        return gsadf.pValue() <= spec.level();
    }

    /** Returns none unless GSADF rejects, because a long random walk crosses a pointwise boundary here and there. */
    public List<ExplosiveEpisode> episodes() {
        return episodes;
    }

    /** Returns BSADF at the level with this index, or negative infinity if there is none. */
    public double backward(int index) {
        return statistics.backward(index);
    }

    /** Returns the critical value of BSADF at the level with this index, or infinity if there is none. */
    public double boundary(int index) {
        return index < spec.firstIndex() ? Double.POSITIVE_INFINITY : boundary[index];
    }

    private List<ExplosiveEpisode> dateEpisodes(double[] y) {
        List<ExplosiveEpisode> dated = new ArrayList<>();
        int first = 0;
        for (int t = 0; t <= y.length; t++) {
            if (t == y.length || backward(t) <= boundary(t)) {
                if (t - first >= shortestEpisode(y.length)) {
                    dated.add(ExplosiveEpisode.of(y, statistics, first, t - 1));
                }
                first = t + 1;
            }
        }
        return List.copyOf(dated);
    }
}
