package dev.foreshock.benchmarks;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Maxima;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.StatUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, or those that match a name, and prints each beside BOBYQA. */
public final class Speed {
    private Speed() {}

    public static void main(String[] arguments) throws RunnerException {
        Map<String, RunResult> results = new TreeMap<>();
        for (Class<?> group : List.of(FitBenchmark.class, BarBenchmark.class)) {
            String wanted = arguments.length == 0 ? "" : "(" + arguments[0] + "|bobyqa|backtestBar)";
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include(group.getSimpleName() + "\\." + wanted)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MICROSECONDS)
                    .forks(1)
                    .warmupTime(TimeValue.seconds(1))
                    .warmupIterations(group == FitBenchmark.class ? 4 : 15)
                    .measurementTime(TimeValue.seconds(1))
                    .measurementIterations(5)
                    .addProfiler(GCProfiler.class)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true);
            new Runner(options.build())
                    .run()
                    .forEach(result -> results.put(result.getPrimaryResult().getLabel(), result));
        }
        System.out.println(
                "| benchmark | µs | standard deviation | KB allocated | BOBYQA takes this many times as long |");
        results.forEach((name, result) -> {
            RunResult baseline =
                    Objects.requireNonNull(results.get(name.endsWith("Arma") ? "bobyqaArma" : "bobyqaMar"));
            double time = result.getPrimaryResult().getScore();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %.1f | %.1f | %.1f |%n",
                    name,
                    time,
                    result.getPrimaryResult().getStatistics().getStandardDeviation(),
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                                    .getScore()
                            / 1024,
                    baseline.getPrimaryResult().getScore() / time);
        });
        FitBenchmark fits = new FitBenchmark();
        FitBenchmark same = new FitBenchmark();
        compare("MAR", fits.mar, () -> Bobyqa.mar(same.mar.next()[0]));
        compare("ARMA", fits.arma, () -> Bobyqa.arma(same.arma.next()[0]));
    }

    private static void compare(String model, Rolling<?> rolling, DoubleSupplier bobyqa) {
        double passes = 0;
        double[] gains = new double[Rolling.PLACES];
        for (int i = 0; i < gains.length; i++) {
            Maxima<?> maxima = rolling.refit();
            passes += maxima.passes();
            gains[i] = maxima.highest().logLikelihood() - bobyqa.getAsDouble();
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f passes a warm refit; its log-likelihood less BOBYQA's: least %.5f, median %.5f%n",
                model,
                passes / gains.length,
                StatUtils.min(gains),
                Vectors.median(gains));
    }
}
