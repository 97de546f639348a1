package dev.foreshock.backtest;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.Step;
import dev.foreshock.input.PriceFile;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.PlainJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Runs a file through the engine in batches, the series of a batch in parallel, and writes all that it gives. */
public final class Backtest {
    private static final int BATCH = 2000;
    /** The report has charts for this many series, and a row for every one. */
    private static final int CHARTED = 20;

    private final Settings settings;
    private final Runnable progress;
    private final Writer forecasts;
    private final Writer signals;
    private final Writer alerts;
    private final Map<String, SeriesRun> runs = new LinkedHashMap<>();
    private final Map<SeriesRun, List<Observation>> batch = new LinkedHashMap<>();
    private int batched;

    private record Lines(StringBuilder forecasts, StringBuilder signals, StringBuilder alerts) {}

    private Backtest(Settings settings, Runnable progress, Writer forecasts, Writer signals, Writer alerts) {
        this.settings = settings;
        this.progress = progress;
        this.forecasts = forecasts;
        this.signals = signals;
        this.alerts = alerts;
    }

    /** How often {@link #run} will report progress. Counting also checks the settings. */
    public static long steps(PriceFile prices, Settings settings) {
        settings.variants().forEach(EngineSettings::of);
        long[] steps = {0};
        Router router = new Router(settings, prices.symbols(), (series, observation) -> steps[0]++);
        prices.forEachBar(router::add);
        router.flush();
        return steps[0];
    }

    /** Writes the records, the summary and the report into the folder. Progress is reported from several threads. */
    public static List<Summary> run(PriceFile prices, Settings settings, String title, Path folder, Runnable progress)
            throws IOException {
        Files.createDirectories(folder);
        List<SeriesRun> runs;
        try (Writer forecasts = Files.newBufferedWriter(folder.resolve("forecasts.jsonl"));
                Writer signals = Files.newBufferedWriter(folder.resolve("signals.jsonl"));
                Writer alerts = Files.newBufferedWriter(folder.resolve("alerts.jsonl"))) {
            Backtest backtest = new Backtest(settings, progress, forecasts, signals, alerts);
            Router router = new Router(settings, prices.symbols(), backtest::add);
            prices.forEachBar(router::add);
            router.flush();
            backtest.runBatch();
            runs = List.copyOf(backtest.runs.values());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        List<Summary> summaries = runs.stream().map(SeriesRun::summary).toList();
        new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .writeValue(folder.resolve("summary.json").toFile(), Map.of("series", summaries));
        BacktestReport.of(title, prices.account(), runs).write(folder.resolve("report.html"));
        return summaries;
    }

    private void add(String series, Observation observation) {
        SeriesRun run = runs.get(series);
        if (run == null) {
            run = new SeriesRun(series, EngineSettings.of(settings.forSeries(series)));
            if (runs.size() < CHARTED) {
                run.keepTrace();
            }
            runs.put(series, run);
        }
        batch.computeIfAbsent(run, key -> new ArrayList<>()).add(observation);
        if (++batched == BATCH) {
            runBatch();
        }
    }

    private void runBatch() {
        List<Lines> all = List.copyOf(batch.entrySet()).parallelStream()
                .map(entry -> lines(entry.getKey(), entry.getValue()))
                .toList();
        batch.clear();
        batched = 0;
        try {
            for (Lines lines : all) {
                forecasts.append(lines.forecasts);
                signals.append(lines.signals);
                alerts.append(lines.alerts);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Lines lines(SeriesRun run, List<Observation> observations) {
        Lines lines = new Lines(new StringBuilder(), new StringBuilder(), new StringBuilder());
        for (Observation observation : observations) {
            Step step = run.step(observation);
            append(lines.forecasts, step.forecast());
            append(lines.signals, step.signal());
            step.alerts().forEach(alert -> append(lines.alerts, alert));
            progress.run();
        }
        return lines;
    }

    private static void append(StringBuilder lines, @Nullable SpecificRecord record) {
        if (record != null) {
            lines.append(PlainJson.write(record)).append('\n');
        }
    }
}
