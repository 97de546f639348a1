package dev.foreshock.backtest;

import dev.foreshock.engine.StepResult;
import java.util.concurrent.CompletableFuture;
import java.util.ArrayList;
import java.util.concurrent.CompletionException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.input.PriceFile;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.PlainJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Runs a file through the engine in batches, the series of a batch in parallel, and writes all that it gives. Other
 * threads score and write one batch while the engine takes the next.
 */
public final class Backtest {
    /** A batch has this many bars divided by the number of horizons, which bounds the paths that wait to be scored. */
    private static final int BATCH_HORIZONS = 400;
    /** The report has charts for this many series, and a row for every one. */
    private static final int CHARTED = 20;

    private final Settings settings;
    private final Runnable progress;
    private final RecordFiles files;
    private final Map<String, SeriesRun> runs = new LinkedHashMap<>();
    private final Set<SeriesRun> batch = new LinkedHashSet<>();
    private int batchedHorizons;

    private CompletableFuture<Void> lastBatchWritten = CompletableFuture.completedFuture(null);

    private record SteppedSeries(SeriesRun run, List<SeriesRun.UnscoredStep> steps) {}

    private Backtest(Settings settings, Runnable progress, RecordFiles files) {
        this.settings = settings;
        this.progress = progress;
        this.files = files;
    }

    /** Returns how often {@link #run} will report progress. Counting also checks the settings. */
    public static long steps(PriceFile prices, Settings settings) {
        settings.variants().forEach(EngineSettings::of);
        long[] steps = {0};
        BarRouter router = new BarRouter(settings, prices.symbols(), (series, observation) -> steps[0]++);
        prices.forEachBar(router::add);
        router.flush();
        return steps[0];
    }

    /**
     * Writes the summary and the report into the folder. Progress is reported from several threads.
     *
     * @param withRecords whether to write every forecast, signal and alert too
     */
    public static List<BacktestSummary> run(
            PriceFile prices, Settings settings, String title, Path folder, boolean withRecords, Runnable progress) throws IOException {
        Files.createDirectories(folder);
        List<SeriesRun> runs;
        try (RecordFiles files = new RecordFiles()) {
            if (withRecords) {
                files.open(folder);
            }
            Backtest backtest = new Backtest(settings, progress, files);
            BarRouter router = new BarRouter(settings, prices.symbols(), backtest::add);
            prices.forEachBar(router::add);
            router.flush();
            backtest.finish();
            runs = List.copyOf(backtest.runs.values());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        List<BacktestSummary> summaries = runs.stream().map(SeriesRun::summary).toList();
        new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .writeValue(folder.resolve("summary.json").toFile(), Map.of("series", summaries));
        BacktestReport.of(title, prices.summary(), runs).write(folder.resolve("report.html"));
        return summaries;
    }

    private void add(String series, Observation observation) {
        SeriesRun run = runs.get(series);
        if (run == null) {
            run = new SeriesRun(series, EngineSettings.of(settings.forSeries(series)), ModelRegistry.STANDARD);
            if (runs.size() < CHARTED) {
                run.keepTrace();
            }
            runs.put(series, run);
        }
        run.enqueue(observation);
        schedule(run, 1);
    }

    private void finish() {
        for (SeriesRun run : runs.values()) {
            run.endInput();
            schedule(run, run.settings().horizons());
        } runBatch(); awaitLastBatch(); }

    /** Adds a series that has that many more bars ready to the batch, and runs the batch if it is full. */
    private void schedule(SeriesRun run, int bars) {
        batch.add(run);
        batchedHorizons += bars * run.settings().horizons();
        if (batchedHorizons >= BATCH_HORIZONS) {
            runBatch();
        }
    }

    private void runBatch() {
        List<SteppedSeries> stepped = List.copyOf(batch).parallelStream().map(Backtest::stepEngine).toList();
        batch.clear();
        batchedHorizons = 0;
        awaitLastBatch();
        lastBatchWritten = CompletableFuture.runAsync(() -> stepped.parallelStream().map(this::score).toList().forEach(files::write));
    }

    private void awaitLastBatch() {
        try {
            lastBatchWritten.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static SteppedSeries stepEngine(SeriesRun run) {
        List<SeriesRun.UnscoredStep> steps = new ArrayList<>();
        run.stepEngine(steps::add);
        return new SteppedSeries(run, steps);
    }

    private RecordFiles.PendingLines score(SteppedSeries series) {
        RecordFiles.PendingLines lines = new RecordFiles.PendingLines();
        for (SeriesRun.UnscoredStep step : series.steps()) {
            StepResult result = series.run().score(step);
            if (files.isOpen()) {
                lines.add(result);
            }
            progress.run();
        }
        return lines;
    }
}
