package dev.foreshock.papers;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Simulates the table in {@code MadFactor}: the mode of standard deviation over MAD in Student-t samples. */
final class MadFactorTable {
    private static final double[] DOFS = {0.5, 0.65, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.4, 3, 4, 6, 10, 200};
    private static final int[] SIZES = {10, 20, 50, 100, 200, 500, 1000, 4000};
    private static final int GRID = 400;

    private MadFactorTable() {}

    static String text() {
        StringBuilder text = new StringBuilder(" ".repeat(5));
        Arrays.stream(SIZES).forEach(size -> text.append(String.format(Locale.ROOT, "%10d", size)));
        Arrays.stream(DOFS).parallel().mapToObj(MadFactorTable::line).forEachOrdered(text::append);
        return text + "\n";
    }

    private static String line(double dof) {
        StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "\n%5s", dof));
        for (int size : SIZES) {
            int replications = Math.max(15_000, Math.min(100_000, 20_000_000 / size));
            line.append(String.format(Locale.ROOT, "%10.5g", simulate(dof, size, replications)));
        }
        return line.toString();
    }

    static double simulate(double dof, int size, int replications) {
        Long seed = Math.round(1000 * dof) * 1_000_003 + size;
        ContinuousSampler errors = TSampler.of(RandomSource.XO_SHI_RO_256_PP.create(seed), dof);
        double[] sample = new double[size];
        double[] logs = new double[replications];
        for (int i = 0; i < replications; i++) {
            Arrays.setAll(sample, t -> errors.sample());
            double deviation = Math.sqrt(StatUtils.variance(sample));
            double centre = new Median().evaluate(sample);
            Arrays.setAll(sample, t -> Math.abs(sample[t] - centre));
            logs[i] = Math.log(deviation / new Median().evaluate(sample));
        }
        return mode(logs);
    }

    /**
     * The paper smooths k after cutting outliers. Below one degree of freedom k spans many orders of magnitude and no
     * one bandwidth serves, so this smooths log k and divides the density by k.
     */
    private static double mode(double[] logs) {
        double low = StatUtils.percentile(logs, 0.1);
        double high = StatUtils.percentile(logs, 75);
        double bandwidth = (high - StatUtils.percentile(logs, 25)) * Math.pow(logs.length, -0.2);
        double best = low;
        double highest = 0;
        for (int i = 0; i <= GRID; i++) {
            double at = low + (high - low) * i / GRID;
            double density = 0;
            for (double value : logs) {
                double z = (value - at) / bandwidth;
                density += Math.abs(z) < 5 ? Math.exp(-z * z / 2 - at) : 0;
            }
            if (density > highest) {
                highest = density;
                best = at;
            }
        }
        return Math.exp(best);
    }
}
