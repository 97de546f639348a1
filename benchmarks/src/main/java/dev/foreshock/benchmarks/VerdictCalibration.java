package dev.foreshock.benchmarks;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.StudentT;
import dev.foreshock.verdict.ReturnFits;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Prints the two tables of {@code VerdictTables}. */
public final class VerdictCalibration {
    private static final int[] SIZES = {30, 60, 125, 250, 500, 1000, 2000};
    private static final int RUNS = 1500;
    /** This rejects less often than the promised 5%, to leave room for the error of the simulation. */
    private static final double PERCENTILE = 96;

    private static final int ALL_PASS_TEST = 2;

    private static final double[] COEFFICIENTS = {0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 0.99};
    private static final double[] INVERSE_DOFS = {0.005, 0.1, 0.2, 0.3, 0.4};

    private VerdictCalibration() {}

    public static void main(String[] arguments) {
        System.out.println("0 1 2 3");
        for (int size : SIZES) {
            double[][] gaussian = statistics(SimulatedReturns.GAUSSIAN, size);
            double[][] heavy = statistics(SimulatedReturns.T4, size);
            System.out.println(row(
                    size,
                    "%.2f",
                    IntStream.range(0, 4)
                            .mapToDouble(test -> DoubleStream.of(
                                            critical(gaussian, test),
                                            critical(heavy, test),
                                            test == ALL_PASS_TEST ? criticalUnderClustering(size) : 0)
                                    .max()
                                    .orElseThrow())));
        }
        System.out.println(
                "\n" + Arrays.stream(INVERSE_DOFS).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        for (double coefficient : COEFFICIENTS) {
            System.out.println(row(
                    coefficient,
                    "%.3f",
                    Arrays.stream(INVERSE_DOFS).map(inverse -> explained(coefficient, 1 / inverse))));
        }
    }

    static String row(Number label, String format, DoubleStream values) {
        return label + " "
                + values.mapToObj(value -> String.format(Locale.ROOT, format, value))
                        .collect(Collectors.joining(" "));
    }

    private static double[][] statistics(SimulatedReturns process, int size) {
        return IntStream.range(0, RUNS)
                .mapToObj(run -> ReturnFits.of(process.returns(size, 10_000L * size + run), true))
                .map(fits -> new double[] {
                    fits.armaOverAllPass(), fits.scaledArmaOverIid(), fits.allPassOverIid(), fits.garchOverIid()
                })
                .toArray(double[][]::new);
    }

    /** In a short window, all-pass often fits clustered volatility better than GARCH does. This keeps that to 5%. */
    private static double criticalUnderClustering(int size) {
        return Stream.of(SimulatedReturns.MILD_GARCH, SimulatedReturns.STRONG_GARCH, SimulatedReturns.LEVERAGE)
                .mapToDouble(process -> new Percentile(95)
                        .evaluate(IntStream.range(0, RUNS)
                                .parallel()
                                .mapToObj(run -> ReturnFits.of(process.returns(size, 10_000L * size + run), true))
                                .mapToDouble(fits -> fits.garchMargin() > 0 ? fits.allPassOverIid() : 0)
                                .toArray()))
                .max()
                .orElseThrow();
    }

    private static double critical(double[][] statistics, int test) {
        return new Percentile(PERCENTILE)
                .evaluate(
                        Arrays.stream(statistics).mapToDouble(run -> run[test]).toArray());
    }

    /** Returns the sum of squares of the forecast means over that of the values, along one path. */
    private static double explained(double coefficient, double degreesOfFreedom) {
        int past = 400;
        ArmaModel model = ArmaModel.allPass(coefficient, 1, StudentT.of(degreesOfFreedom));
        double[] y = model.simulate(past + 20_000, SimulatedReturns.random(1));
        double foreseen = 0;
        double total = 0;
        for (int t = past; t < y.length; t++) {
            Forecaster forecaster = model.forecaster(Arrays.copyOfRange(y, t - past, t), Precision.STREAM, t);
            double mean = Outlook.of(forecaster, 1, 101, t).mean(1).orElseThrow();
            foreseen += mean * mean;
            total += y[t] * y[t];
        }
        return foreseen / total;
    }
}
