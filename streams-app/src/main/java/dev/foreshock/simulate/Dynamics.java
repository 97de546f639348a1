package dev.foreshock.simulate;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.fit.FitRequest;
import dev.foreshock.fit.Transform;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Laplace;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.var.VarModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws the modelled values of some series. Each factory throws IllegalArgumentException for impossible parameters. */
@FunctionalInterface
public interface Dynamics {
    /** One path for each of {@code count} series, and then one for each regressor. */
    List<double[]> draw(int count, int length, UniformRandomProvider random);

    /** The models, each with the transform under which {@code fit} would see it. */
    enum Kind {
        MAR(FitRequest.Kind.MAR),
        ARMA(FitRequest.Kind.ARMA),
        ALL_PASS(FitRequest.Kind.ARMA),
        GARCH(FitRequest.Kind.ARMA),
        RANDOM_WALK(FitRequest.Kind.MAR),
        VAR(FitRequest.Kind.VAR);

        private final FitRequest.Kind fittedAs;

        Kind(FitRequest.Kind fittedAs) {
            this.fittedAs = fittedAs;
        }

        public Transform usualTransform() {
            return fittedAs.usualTransform();
        }

        /** As on the command line. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The regressors are independent draws like the errors, and the series share them. */
    static Dynamics mar(MarModel model) {
        return (count, length, random) -> {
            double[][] x = new double[model.regressors().length][];
            Arrays.setAll(x, k -> noise(0, model.scale(), model.law(), length, random));
            List<double[]> paths = new ArrayList<>(independent(count, () -> model.simulate(length, random, x)));
            paths.addAll(Arrays.asList(x));
            return paths;
        };
    }

    static Dynamics arma(ArmaModel model) {
        return (count, length, random) -> independent(count, () -> model.simulate(length, random));
    }

    /** Its members are the series, whatever the count. */
    static Dynamics var(VarModel model) {
        return (count, length, random) -> Arrays.asList(model.simulate(length, random));
    }

    /** From zero. */
    static Dynamics randomWalk(double drift, double scale, ErrorLaw law) {
        return (count, length, random) ->
                independent(count, () -> Vectors.runningSum(noise(drift, scale, law, length - 1, random)));
    }

    /**
     * Returns mean + scale · √h_t · ε_t, with h_(t+1) = 1 − arch − garch + (arch · ε²_t / Var ε + garch) h_t, so that h has
     * mean 1. Where the law has no variance, that of the draws keeps h from exploding.
     */
    static Dynamics garch(double arch, double garch, double mean, double scale, ErrorLaw law) {
        if (!(arch >= 0 && garch >= 0 && arch + garch < 1)) {
            throw new IllegalArgumentException("--arch and --garch must be 0 or more, and add up to less than 1");
        }
        int burnIn = 1000;

        return (count, length, random) -> independent(count, () -> {
            double[] returns = noise(0, 1, law, burnIn + length, random);
            double variance = variance(law, returns);
            double level = 1;
            for (int t = 0; t < returns.length; t++) {
                double error = returns[t];
                returns[t] = mean + scale * Math.sqrt(level) * error;
                level = 1 - arch - garch + (arch * error * error / variance + garch) * level;
            }
            return Arrays.copyOfRange(returns, burnIn, returns.length);
        });
    }

    private static double variance(ErrorLaw law, double[] draws) {
        if (law instanceof StudentT student && student.degreesOfFreedom() > 2) {
            return student.degreesOfFreedom() / (student.degreesOfFreedom() - 2);
        }
        if (law == Laplace.LAW || law == Gaussian.LAW) {
            return law == Laplace.LAW ? 2 : 1;
        }
        return Vectors.dot(draws, draws) / draws.length;
    }

    private static double[] noise(double centre, double scale, ErrorLaw law, int length, UniformRandomProvider random) {
        return law.sampler(random)
                .samples(length)
                .map(error -> centre + scale * error)
                .toArray();
    }

    private static List<double[]> independent(int count, Supplier<double[]> path) {
        return Stream.generate(path).limit(count).toList();
    }
}
