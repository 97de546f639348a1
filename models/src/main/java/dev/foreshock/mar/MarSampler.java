package dev.foreshock.mar;

import dev.foreshock.forecast.Autoregression;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.ImportanceSample;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.Swaps;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The MARX forecast by importance sampling. Each stretch of one long simulated noncausal component is a candidate
 * future, weighted by the density of the last s errors that it implies ({@link Swaps}). The regressors enter only as β′x, whose
 * future is drawn from an AR(1) fitted to it, with its residuals resampled.
 */
final class MarSampler {
    private static final int LONGEST_MEMORY = 50_000;
    /** An error ahead is proposed as the cause of a bubble until it is this much less likely than the next. */
    private static final double RAREST_CAUSE = 1e-3;

    private static final int FARTHEST_SWAP = 2048;
    private static final double MOST_PERSISTENT = 0.999;

    private final MarModel model;
    private final double[] leads;
    private final int candidates;
    /** The simulated u. Candidate i has its present at index i. */
    private final double[] components;
    /** For each candidate, by how much the present β′x exceeds its simulated one, as it shows in u. */
    private final double[] surprises;

    /** What a unit error adds to u, by how many rows earlier. */
    private final double[] responses;

    private final Swaps swaps;
    private double persistence;

    private MarSampler(MarModel model, double[] push, int candidates, UniformRandomProvider random) {
        this.model = model;
        this.candidates = candidates;
        leads = model.leads();
        double fading = Math.pow(RAREST_CAUSE, 1 / Swaps.tailPower(model.law()));
        responses = new double[1 + Polynomials.memory(leads, fading, FARTHEST_SWAP)];
        responses[0] = 1;
        Polynomials.filterForward(leads, responses);
        int memory = Math.max(responses.length, Polynomials.memory(leads, 1e-4, LONGEST_MEMORY));
        components =
                model.law().sampler(random).samples(candidates + 1L + memory).toArray();
        swaps = new Swaps(
                model.law(), Arrays.copyOfRange(components, 1, components.length), traces(), candidates, random);
        Vectors.scale(components, model.scale(), components);
        surprises = new double[candidates];
        if (model.regressors().length > 0) {
            addRegressors(push, random);
        }
        Polynomials.filterBackward(leads, components);
    }

    static Forecaster forecaster(MarModel model, double[] y, double[][] x, Precision precision, long seed) {
        double[] push = model.push(y.length, x);
        MarSampler sampler =
                new MarSampler(model, push, precision.candidates(), RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
        double centre = model.intercept() / Polynomials.atOne(model.leads());
        double known = Autoregression.known(model.lags(), centre, y);
        double[] past = model.noncausalComponent(y);
        double[] logWeights = new double[sampler.candidates];
        double[] nextValues = new double[sampler.candidates];
        Arrays.setAll(logWeights, i -> sampler.logWeight(i, past, push));
        Arrays.setAll(nextValues, i -> known + sampler.component(i, 1));
        ImportanceSample.Futures futures = chosen -> {
            Autoregression lags = new Autoregression(model.lags(), centre, 1, y, chosen.length);
            int[] step = {0};
            return (positions, values) -> {
                step[0]++;
                Arrays.setAll(values, i -> sampler.component(chosen[i], step[0]));
                lags.advance(values);
            };
        };
        return new ImportanceSample(logWeights, nextValues, futures, model.law().tailIndex() > 1);
    }

    private void addRegressors(double[] push, UniformRandomProvider random) {
        SimpleRegression line = new SimpleRegression();
        for (int t = 1; t < push.length; t++) {
            line.addData(push[t - 1], push[t]);
        }
        persistence = Double.isNaN(line.getSlope())
                ? 0
                : Math.max(-MOST_PERSISTENT, Math.min(MOST_PERSISTENT, line.getSlope()));
        // A surprise that fades as ρ^k moves u by ρ^k / ψ(ρ).
        double leadsAtPersistence = 1;
        for (int j = 1; j <= leads.length; j++) {
            leadsAtPersistence -= leads[j - 1] * Math.pow(persistence, j);
        }
        double present = push[push.length - 1];
        double value = present;
        for (int t = 0; t < components.length; t++) {
            int drawn = 1 + random.nextInt(push.length - 1);
            value = persistence * value + (push[drawn] - persistence * push[drawn - 1]);
            components[t] += value;
            if (t < candidates) {
                surprises[t] = (present - value) / leadsAtPersistence;
            }
        }
    }

    /** The few candidates that run past the end wrap round, which spoils nothing at any horizon far below their number. */
    private double component(int candidate, int step) {
        double fading = step == 1 ? persistence : persistence == 0 ? 0 : Math.pow(persistence, step);
        int before = swaps.solved(candidate) + 1 - step;
        double swapped = before < 0 ? 0 : model.scale() * swaps.shift(candidate) * responses[before];
        return components[(candidate + step) % components.length] + fading * surprises[candidate] + swapped;
    }

    /** For each error ahead, what a unit of it adds to the last s errors of the sample, newest first. */
    private double[][] traces() {
        // Without leads there is no such error, and one that nothing moves stands in.
        double[][] traces = new double[responses.length][Math.max(1, leads.length)];
        for (int ahead = 1; ahead <= traces.length; ahead++) {
            for (int back = 0; back < leads.length; back++) {
                for (int j = back + 1; j <= Math.min(leads.length, back + ahead); j++) {
                    traces[ahead - 1][back] -= leads[j - 1] * responses[ahead - (j - back)];
                }
            }
        }
        return traces;
    }

    private double logWeight(int candidate, double[] past, double[] push) {
        if (leads.length == 0) {
            return 0;
        }
        double[] errors = new double[leads.length];
        for (int back = 0; back < leads.length; back++) {
            double error = past[past.length - 1 - back] - push[push.length - 1 - back];
            for (int j = 1; j <= leads.length; j++) {
                error -= leads[j - 1] * (j > back ? component(candidate, j - back) : past[past.length - 1 - back + j]);
            }
            errors[back] = error / model.scale();
        }
        return swaps.weigh(candidate, errors);
    }
}
