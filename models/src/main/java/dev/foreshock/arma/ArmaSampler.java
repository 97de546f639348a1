package dev.foreshock.arma;

import dev.foreshock.forecast.Autoregression;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.ImportanceSample;
import dev.foreshock.forecast.Noise;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.Swaps;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The forecast for Q above 1: the next Q errors are drawn, and weighted by the errors that they imply ({@link Swaps}). */
final class ArmaSampler {
    private ArmaSampler() {}

    static Forecaster forecaster(ArmaModel model, double[] y, Precision precision, long seed) {
        double[] ma = model.ma();
        double[] backward = model.residuals(y);
        int terms = Polynomials.memory(ma, Math.sqrt(precision.tolerance()) / 10, backward.length);
        double[] recent = Arrays.copyOfRange(backward, backward.length - terms, backward.length);
        Vectors.scale(recent, 1 / model.scale(), recent);
        double[][] traces = traces(ma, terms);
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        // Candidate i has the errors from index i on.
        double[] draws = model.law()
                .sampler(random)
                .samples(precision.candidates() + (long) ma.length)
                .toArray();
        Swaps swaps = new Swaps(model.law(), draws, traces, precision.candidates(), random);
        double known = Autoregression.known(model.ar(), model.intercept(), y);
        double[] logWeights = new double[precision.candidates()];
        double[] nextValues = new double[logWeights.length];
        double[] errors = new double[terms];
        for (int i = 0; i < logWeights.length; i++) {
            System.arraycopy(recent, 0, errors, 0, terms);
            for (int j = 0; j < ma.length; j++) {
                Vectors.add(errors, draws[i + j], traces[j]);
            }
            logWeights[i] = swaps.weigh(i, errors);
            double shock = swaps.error(i, 0);
            for (int j = 0; j < ma.length; j++) {
                shock -= ma[j] * swaps.error(i, j + 1);
            }
            nextValues[i] = known + model.scale() * shock;
        }
        // The weights do not involve a candidate's last error, so its paths draw that one anew.
        ImportanceSample.Futures futures = chosen -> {
            double[][] first = new double[ma.length][];
            Arrays.setAll(
                    first,
                    j -> Arrays.stream(chosen)
                            .mapToDouble(i -> swaps.error(i, j))
                            .toArray());
            return new ArmaPaths(model, y, Noise.of(model.law(), precision), first);
        };
        return new ImportanceSample(logWeights, nextValues, futures, model.law().tailIndex() > 1);
    }

    /** For each of the next Q errors, what a unit of it adds to the last errors of the sample. */
    private static double[][] traces(double[] ma, int terms) {
        double[][] traces = new double[ma.length][terms];
        for (int j = 0; j < ma.length; j++) {
            for (int back = 0; back + j < ma.length && back < terms; back++) {
                traces[j][terms - 1 - back] = ma[back + j];
            }
            Polynomials.filterBackward(ma, traces[j]);
        }
        return traces;
    }
}
