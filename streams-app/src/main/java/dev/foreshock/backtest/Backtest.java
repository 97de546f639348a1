package dev.foreshock.backtest;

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

/** Runs a file through the engine in batches, the series of a batch in parallel, and writes all that it gives. */
public final class Backtest {
    /** A batch has this many bars divided by the number of horizons, which bounds the JSON that waits to be written. */
    private static final int BATCH_HORIZONS = 20_000;
    /** The report has charts for this many series, and a row for every one. */
    private static final int CHARTED = 20;

    private final Settings settings;
    private final Runnable progress;
    private final Writer forecasts;
    private final Writer signals;
    private final Writer alerts;
    private final Map<String, SeriesRun> runs = new LinkedHashMap<>();
    private final Set<SeriesRun> batch = new LinkedHashSet<>();
    private int batchedHorizons;

    private record JsonLines(StringBuilder forecasts, StringBuilder signals, StringBuilder alerts) {}

    private Backtest(Settings settings, Runnable progress, Writer forecasts, Writer signals, Writer alerts) {
        this.settings = settings;
        this.progress = progress;
        this.forecasts = forecasts;
        this.signals = signals;
        this.alerts = alerts;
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

    /** Writes the records, the summary and the report into the folder. Progress is reported from several threads. */
    public static List<BacktestSummary> run(
            PriceFile prices, Settings settings, String title, Path folder, Runnable progress) throws IOException {
        Files.createDirectories(folder);
        List<SeriesRun> runs;
        try (Writer forecasts = Files.newBufferedWriter(folder.resolve("forecasts.jsonl"));
                Writer signals = Files.newBufferedWriter(folder.resolve("signals.jsonl"));
                Writer alerts = Files.newBufferedWriter(folder.resolve("alerts.jsonl"))) {
            Backtest backtest = new Backtest(settings, progress, forecasts, signals, alerts);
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
        }
        runBatch();
    }

    /** Adds a series that has that many more bars ready to the batch, and runs the batch if it is full. */
    private void schedule(SeriesRun run, int bars) {
        batch.add(run);
        batchedHorizons += bars * run.settings().horizons();
        if (batchedHorizons >= BATCH_HORIZONS) {
            runBatch();
        }
    }

    private void runBatch() {
        List<JsonLines> all =
                List.copyOf(batch).parallelStream().map(this::advance).toList();
        batch.clear();
        batchedHorizons = 0;
        try {
            for (JsonLines lines : all) {
                forecasts.append(lines.forecasts);
                signals.append(lines.signals);
                alerts.append(lines.alerts);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonLines advance(SeriesRun run) {
        JsonLines lines = new JsonLines(new StringBuilder(), new StringBuilder(), new StringBuilder());
        run.advance(step -> {
            append(lines.forecasts, step.forecast());
            append(lines.signals, step.signal());
            step.alerts().forEach(alert -> append(lines.alerts, alert));
            progress.run();
        });
        return lines;
    }

    private static void append(StringBuilder lines, @Nullable SpecificRecord record) {
        if (record != null) {
            lines.append(PlainJson.write(record)).append('\n');
        }
    }
}
