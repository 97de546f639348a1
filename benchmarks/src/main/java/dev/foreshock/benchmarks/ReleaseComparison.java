package dev.foreshock.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Times whole processes of this checkout and of an earlier release, with default settings. The two take turns, so that a
 * slow spell of the machine falls on both.
 */
public final class ReleaseComparison {
    private static final List<String> CASES = List.of("backtest", "bursts", "idle");
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final List<Integer> BACKTEST_BARS = List.of(2500, 12_000);
    private static final Duration IDLE_SETTLING = Duration.ofSeconds(20);
    private static final Duration IDLE_TIMED = Duration.ofSeconds(30);

    private final Path today = Path.of(System.getProperty("launcher"));
    private final Path release = Path.of(System.getProperty("release"));

    private interface Measurement {
        BenchmarkResults of(Path launcher) throws IOException, InterruptedException;
    }

    private ReleaseComparison() {}

    /** Takes a CSV file with a header and at least 12,000 bars of one symbol, and then any of the cases. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> lines = Files.readAllLines(Path.of(arguments[0]));
        List<String> cases = arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : CASES;
        if (lines.size() <= Collections.max(BACKTEST_BARS) || !CASES.containsAll(cases)) {
            System.err.println(
                    "Give a CSV file with a header and at least 12,000 bars, and then any of " + CASES + ".");
            System.exit(2);
        }
        ReleaseComparison comparison = new ReleaseComparison();
        System.out.println("| figure | this checkout | the release | ratio |");
        if (cases.contains("backtest")) {
            comparison.compareBacktests(lines);
        }
        if (cases.contains("bursts")) {
            comparison.compare(launcher -> TopologyBenchmark.bursts(launcher, 1000, RollingWindowFit.WINDOW));
        }
        if (cases.contains("idle")) {
            comparison.compare(ReleaseComparison::idle);
        }
    }

    private void compareBacktests(List<String> realLines) throws IOException, InterruptedException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            for (int bars : BACKTEST_BARS) {
                Path real = Files.write(folder.resolve("real.csv"), realLines.subList(0, bars + 1));
                compare(launcher -> backtest(launcher, real, bars + " real bars"));
                Path simulated = folder.resolve("mar.csv");
                run(today, simulated, "simulate", "--length", String.valueOf(bars));
                compare(launcher -> backtest(launcher, simulated, bars + " simulated MAR bars"));
            }
        }
    }

    private void compare(Measurement measurement) throws IOException, InterruptedException {
        List<BenchmarkResults> now = new ArrayList<>();
        List<BenchmarkResults> then = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            now.add(measurement.of(today));
            then.add(measurement.of(release));
        }
        BenchmarkResults.printRatios(now, then);
    }

    private static BenchmarkResults backtest(Path launcher, Path prices, String name)
            throws IOException, InterruptedException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            long start = System.nanoTime();
            run(
                    launcher,
                    folder.resolve("out"),
                    "backtest",
                    prices.toString(),
                    "--output",
                    folder.resolve("results").toString());
            BenchmarkResults figures = new BenchmarkResults();
            figures.put("backtest of " + name + ", s", (System.nanoTime() - start) / 1e9);
            return figures;
        }
    }

    private static BenchmarkResults idle(Path launcher) throws IOException, InterruptedException {
        try (TemporaryFolder folder = new TemporaryFolder();
                ForeshockProcess product = ForeshockProcess.startEmbedded(launcher, folder.resolve("forecaster"))) {
            Thread.sleep(IDLE_SETTLING.toMillis());
            Duration before = product.processorTime();
            Thread.sleep(IDLE_TIMED.toMillis());
            BenchmarkResults figures = new BenchmarkResults();
            figures.put(
                    "idle with the embedded broker, % of a core",
                    100.0 * product.processorTime().minus(before).toMillis() / IDLE_TIMED.toMillis());
            return figures;
        }
    }

    private static void run(Path launcher, Path output, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        Collections.addAll(command, arguments);
        Process process =
                new ProcessBuilder(command).redirectOutput(output.toFile()).start();
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed:\n" + errors);
        }
    }
}
