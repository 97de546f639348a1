package dev.foreshock.simulate;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.fit.FitRequest;
import dev.foreshock.fit.PriceTransform;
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
public interface SimulatedProcess {
    /** Returns one path for each of {@code count} series, followed by one for each regressor. */
    List<double[]> draw(int count, int length, UniformRandomProvider random);

    /** The models that can be simulated. Each takes its default transform from the model that would be fitted to it. */
    enum ProcessKind {
        MAR(FitRequest.ModelKind.MAR),
        ARMA(FitRequest.ModelKind.ARMA),
        ALL_PASS(FitRequest.ModelKind.ARMA),
        GARCH(FitRequest.ModelKind.ARMA),
        RANDOM_WALK(FitRequest.ModelKind.MAR),
        VAR(FitRequest.ModelKind.VAR);

        private final FitRequest.ModelKind fittedAs;

        ProcessKind(FitRequest.ModelKind fittedAs) {
            this.fittedAs = fittedAs;
        }

        public PriceTransform usualTransform() {
            return fittedAs.usualTransform();
        }

        /** Returns the name that {@code --model} takes. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Simulates a MAR model. Its regressors are independent draws from the error law, shared by all series. */
    static SimulatedProcess mar(MarModel model) {
        return (count, length, random) -> {
            double[][] x = new double[model.regressors().length][];
            Arrays.setAll(x, k -> noise(0, model.scale(), model.law(), length, random));
            List<double[]> paths = new ArrayList<>(independent(count, () -> model.simulate(length, random, x)));
            paths.addAll(Arrays.asList(x));
            return paths;
        };
    }

    static SimulatedProcess arma(ArmaModel model) {
        return (count, length, random) -> independent(count, () -> model.simulate(length, random));
    }

    /** Simulates a VAR, which gives one path for each of its members and ignores the count. */
    static SimulatedProcess var(VarModel model) {
        return (count, length, random) -> Arrays.asList(model.simulate(length, random));
    }

    /** Simulates a random walk that starts at zero. */
    static SimulatedProcess randomWalk(double drift, double scale, ErrorLaw law) {
        return (count, length, random) ->
                independent(count, () -> Vectors.runningSum(noise(drift, scale, law, length - 1, random)));
    }

    /**
     * Simulates the returns mean + scale · √h_t · ε_t, with h_(t+1) = 1 − arch − garch + (arch · ε²_t / Var ε + garch)
     * h_t, so that h has mean 1. If the error law has no variance, the draws' mean square replaces Var ε, which keeps h
     * from exploding.
     */
    static SimulatedProcess garch(double arch, double garch, double mean, double scale, ErrorLaw law) {
        if (!(arch >= 0 && garch >= 0 && arch + garch < 1)) {
            throw new IllegalArgumentException("--arch and --garch must be 0 or more, and add up to less than 1");
        }
        int burnIn = 1000;

        return (count, length, random) -> independent(count, () -> {
            double[] returns = noise(0, 1, law, burnIn + length, random);
            double variance = variance(law, returns);
            double relativeVariance = 1;
            for (int t = 0; t < returns.length; t++) {
                double error = returns[t];
                returns[t] = mean + scale * Math.sqrt(relativeVariance) * error;
                relativeVariance = 1 - arch - garch + (arch * error * error / variance + garch) * relativeVariance;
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
