package dev.foreshock.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, or those that match a name, and prints each beside BOBYQA. */
public final class SpeedBenchmark {
    /** Each round runs every benchmark, so that a slow spell of the machine does not fall on one alone. */
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    /** BOBYQA's long methods take the JIT six seconds, and timing them sooner would flatter every ratio. */
    private static final int FIT_WARM_UP_SECONDS = 10;

    private static final int BAR_WARM_UP_SECONDS = 22;

    private SpeedBenchmark() {}

    public static void main(String[] arguments) throws RunnerException {
        String wanted = arguments.length == 0 ? "" : "(" + arguments[0] + "|bobyqa)";
        Map<String, DescriptiveStatistics> times = new TreeMap<>();
        Map<String, Double> bytes = new TreeMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (RunResult result : Stream.concat(
                            run(FitBenchmark.class, wanted, FIT_WARM_UP_SECONDS),
                            run(BarBenchmark.class, wanted, BAR_WARM_UP_SECONDS))
                    .toList()) {
                String name = result.getPrimaryResult().getLabel();
                DescriptiveStatistics own = times.computeIfAbsent(name, key -> new DescriptiveStatistics());
                result.getAggregatedResult()
                        .getIterationResults()
                        .forEach(each -> own.addValue(each.getPrimaryResult().getScore()));
                bytes.put(
                        name,
                        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                                .getScore());
            }
        }
        System.out.println(
                "| benchmark | median µs | quartiles | KB allocated | BOBYQA takes this many times as long |");
        times.forEach((name, time) -> System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.1f to %.1f | %.1f | %.1f |%n",
                name,
                time.getPercentile(50),
                time.getPercentile(25),
                time.getPercentile(75),
                Objects.requireNonNull(bytes.get(name)) / 1024,
                Objects.requireNonNull(times.get(name.endsWith("Arma") ? "bobyqaArma" : "bobyqaMar"))
                                .getPercentile(50)
                        / time.getPercentile(50)));
        compare("MAR", fits -> fits.mar, Bobyqa::mar);
        compare("ARMA", fits -> fits.arma, Bobyqa::arma);
    }

    private static Stream<RunResult> run(Class<?> group, String wanted, int warmUpSeconds) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(group.getSimpleName() + "\\." + wanted)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupTime(TimeValue.seconds(1))
                .warmupIterations(warmUpSeconds)
                .measurementTime(TimeValue.seconds(1))
                .measurementIterations(3)
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        try {
            return new Runner(options.build()).run().stream();
        } catch (NoBenchmarksException noneOfThisGroupIsWanted) {
            return Stream.empty();
        }
    }

    private static void compare(
            String name, Function<FitBenchmark, RollingWindowFit<?>> model, ToDoubleFunction<double[]> bobyqa) {
        RollingWindowFit<?> warm = model.apply(new FitBenchmark());
        RollingWindowFit<?> updated = model.apply(new FitBenchmark());
        RollingWindowFit<?> windows = model.apply(new FitBenchmark());
        double passes = 0;
        int asHigh = 0;
        for (int i = 0; i < RollingWindowFit.PLACES; i++) {
            passes += warm.refit().passes();
            asHigh += updated.update().highest().logLikelihood() > bobyqa.applyAsDouble(windows.next()[0]) - 1 ? 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f passes a warm refit; updates are within 1 of BOBYQA, or above it, in %d of %d windows%n",
                name,
                passes / RollingWindowFit.PLACES,
                asHigh,
                RollingWindowFit.PLACES);
    }
}
