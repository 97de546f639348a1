package dev.foreshock.backtest;

import dev.foreshock.engine.StepResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Passes batches of series through the stages of a {@link SeriesRun}. The caller's thread estimates a batch while a second
 * completes the one before, and a third scores and writes the one before that. The series of a batch run in parallel.
 */
final class BatchPipeline implements AutoCloseable {
    /** The caller waits while this many batches are not yet written. */
    private static final int MOST_PENDING = 4;

    private final RecordFiles files;
    private final Runnable progress;
    private final ExecutorService completer =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "foreshock-forecasts"));
    private final ExecutorService writer =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "foreshock-output"));
    private final Deque<CompletableFuture<Void>> pending = new ArrayDeque<>();

    private record SeriesSteps<S>(SeriesRun run, List<S> steps) {}

    BatchPipeline(RecordFiles files, Runnable progress) {
        this.files = files;
        this.progress = progress;
    }

    /** Takes the bars that these series have ready. It throws any failure of an earlier batch that it has to wait for. */
    void run(List<SeriesRun> batch) {
        if (batch.stream().anyMatch(SeriesRun::hasDiverged)) {
            finish();
            batch.forEach(SeriesRun::resumeFromLastResult);
        }
        List<SeriesSteps<SeriesRun.UncompletedStep>> estimated = inParallel(batch, BatchPipeline::estimate);
        CompletableFuture<List<SeriesSteps<SeriesRun.UnscoredStep>>> completed =
                CompletableFuture.supplyAsync(() -> inParallel(estimated, BatchPipeline::complete), completer);
        // The writer is given its work now, and waits for it, so that it takes the batches in order.
        pending.addLast(CompletableFuture.runAsync(
                () -> inParallel(completed.join(), this::score).forEach(files::write), writer));
        awaitAllBut(MOST_PENDING);
    }

    /** Waits until all batches have been written. */
    void finish() {
        awaitAllBut(0);
    }

    @Override
    public void close() {
        completer.shutdown();
        writer.shutdown();
    }

    private void awaitAllBut(int batches) {
        try {
            while (pending.size() > batches) {
                pending.removeFirst().join();
            }
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static <A, B> List<B> inParallel(List<A> series, Function<A, B> stage) {
        return series.size() == 1
                ? List.of(stage.apply(series.get(0)))
                : series.parallelStream().map(stage).toList();
    }

    private static SeriesSteps<SeriesRun.UncompletedStep> estimate(SeriesRun run) {
        List<SeriesRun.UncompletedStep> steps = new ArrayList<>();
        run.estimate(steps::add);
        return new SeriesSteps<>(run, steps);
    }

    private static SeriesSteps<SeriesRun.UnscoredStep> complete(SeriesSteps<SeriesRun.UncompletedStep> series) {
        return new SeriesSteps<>(
                series.run(),
                series.steps().stream().map(series.run()::complete).toList());
    }

    private RecordFiles.PendingLines score(SeriesSteps<SeriesRun.UnscoredStep> series) {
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
