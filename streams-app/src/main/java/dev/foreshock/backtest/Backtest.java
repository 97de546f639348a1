package dev.foreshock.backtest;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.input.PriceHistory;
import dev.foreshock.routing.SeriesRouting;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a file through the engine in batches, and writes all that it gives. */
public final class Backtest {
    /** A batch has this many bars of a series, divided by the number of horizons. That bounds the paths in memory. */
    private static final int BATCH_HORIZONS = 80;

    /** A batch grows with the number of series up to this many times, so that they can run in parallel. */
    private static final int BATCHED_SERIES = 8;
    /** The report has charts for this many series, and a row for every one. */
    private static final int CHARTED = 20;

    private static final String SUMMARY = "summary.json";
    private static final String REPORT = "report.html";

    private final SeriesRouting routing;
    private final BatchPipeline pipeline;
    private final Map<String, SeriesRun> runs = new LinkedHashMap<>();
    private final Set<SeriesRun> batch = new LinkedHashSet<>();
    private int batchedHorizons;

    private Backtest(SeriesRouting routing, BatchPipeline pipeline) {
        this.routing = routing;
        this.pipeline = pipeline;
    }

    /**
     * Returns how often {@link #run} will report progress. Counting also checks the settings.
     *
     * @param notices is told of the series that the file cannot supply
     */
    public static long steps(PriceHistory prices, Settings settings, Consumer<String> notices) {
        BarRouter router = new BarRouter(prices, SeriesRouting.forFiles(settings));
        if (!router.seriesWithoutBars().isEmpty()) {
            notices.accept("Left out, since their bars cannot be made from the file's longer rows: "
                    + String.join(", ", router.seriesWithoutBars()) + ".");
        }
        long[] steps = {0};
        router.forEach((series, observation) -> steps[0]++);
        return steps[0];
    }

    /**
     * Writes the summary and the report into the folder. Progress is reported from several threads.
     *
     * @param withRecords whether to write every forecast, signal and alert too
     */
    public static List<BacktestSummary> run(
            PriceHistory prices, Settings settings, String title, Path folder, boolean withRecords, Runnable progress)
            throws IOException {
        Files.createDirectories(folder);
        List<SeriesRun> runs;
        try (RecordFiles files = new RecordFiles();
                BatchPipeline pipeline = new BatchPipeline(files, progress)) {
            if (withRecords) {
                files.open(folder);
            }
            SeriesRouting routing = SeriesRouting.forFiles(settings);
            Backtest backtest = new Backtest(routing, pipeline);
            new BarRouter(prices, routing).forEach(backtest::add);
            backtest.finish();
            runs = List.copyOf(backtest.runs.values());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        List<BacktestSummary> summaries = runs.stream().map(SeriesRun::summary).toList();
        new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .writeValue(folder.resolve(SUMMARY).toFile(), Map.of("series", summaries));
        BacktestReport.of(title, prices, runs).write(folder.resolve(REPORT));
        return summaries;
    }

    /** Whether a backtest wrote this file. */
    public static boolean isResult(Path file) {
        String name = String.valueOf(file.getFileName());
        return RecordFiles.NAMES.contains(name)
                || name.equals(REPORT)
                || (name.equals(SUMMARY) && Files.exists(file.resolveSibling(REPORT)));
    }

    private void add(String series, Observation observation) {
        SeriesRun run = runs.get(series);
        if (run == null) {
            run = new SeriesRun(series, routing.engineSettings(series), ModelRegistry.STANDARD);
            if (runs.size() < CHARTED) {
                run.keepTrace();
            }
            runs.put(series, run);
        }
        run.enqueue(observation);
        schedule(run);
    }

    private void finish() {
        for (SeriesRun run : runs.values()) {
            for (int bar = 0; bar < run.settings().horizons(); bar++) {
                run.releaseBar();
                schedule(run);
            }
        }
        runBatch();
        pipeline.finish();
    }

    /** Adds a series that has one more bar ready to the batch, and runs the batch if it is full. */
    private void schedule(SeriesRun run) {
        batch.add(run);
        batchedHorizons += run.settings().horizons();
        if (batchedHorizons >= BATCH_HORIZONS * Math.min(runs.size(), BATCHED_SERIES)) {
            runBatch();
        }
    }

    private void runBatch() {
        pipeline.run(List.copyOf(batch));
        batch.clear();
        batchedHorizons = 0;
    }
}
