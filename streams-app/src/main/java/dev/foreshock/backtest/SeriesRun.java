package dev.foreshock.backtest;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.EstimatedBar;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.records.Bar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one series through the engine, and scores each forecast.
 *
 * <p>The engine is kept as many bars behind the input as there are horizons. The closes that a forecast is scored on are
 * then known as soon as it is made, so that no forecast has to be kept for long. The engine itself sees only its own
 * bar.
 *
 * <p>A bar passes three stages: {@link #estimate}, {@link #complete} and {@link #score}. Each stage takes the bars in order,
 * and can run on its own thread.
 */
public final class SeriesRun {
    private final EngineSettings settings;
    private final Engine engine;
    private final SeriesScores scores;

    /** The bars that the engine has not taken yet, oldest first. */
    private final Deque<Observation> queued = new ArrayDeque<>();

    private SeriesState estimated = SeriesState.INITIAL;
    private @Nullable StepResult last;

    /** Set when a bar fails in its second stage, which makes the estimates of the later bars wrong. */
    private volatile boolean diverged;

    /** The engine leaves this many bars in the queue. */
    private int heldBack;

    /** The estimate of the first of the bars. */
    record UncompletedStep(EstimatedBar estimate, List<Bar> bars) {}

    /** The result of the first of the bars, whose forecast is scored on the others. */
    record UnscoredStep(StepResult result, List<Bar> bars) {}

    public SeriesRun(String series, EngineSettings settings, ModelRegistry models) {
        this.settings = settings;
        heldBack = settings.horizons();
        engine = Engine.withoutModelRecords(series, settings, models);
        scores = new SeriesScores(series, settings);
    }

    /** Keeps what the report's charts need, from now on. */
    void keepTrace() {
        scores.keepTrace();
    }

    public void enqueue(Observation observation) {
        queued.addLast(observation);
    }

    /** Lets {@link #advance} take the last bars too, whose forecasts can be scored only in part. */
    public void endInput() {
        heldBack = 0;
    }

    /** Does the same for one more of the last bars. */
    void releaseBar() {
        heldBack = Math.max(0, heldBack - 1);
    }

    /** Steps the engine over each queued bar whose forecast can be scored, and hands the results on in order. */
    public void advance(Consumer<StepResult> results) {
        estimate(step -> {
            results.accept(score(complete(step)));
            if (diverged) {
                resumeFromLastResult();
            }
        });
    }

    /** Returns whether the bars that are estimated now would have to be estimated again. */
    boolean hasDiverged() {
        return diverged;
    }

    /** Goes on estimating from the true state. Every step that was estimated must have been completed. */
    void resumeFromLastResult() {
        estimated = last == null ? estimated : last.state();
        diverged = false;
    }

    /** Estimates each queued bar whose forecast can be scored. */
    void estimate(Consumer<UncompletedStep> steps) {
        while (queued.size() > heldBack) {
            List<Bar> bars = new ArrayList<>();
            for (Iterator<Observation> each = queued.iterator();
                    each.hasNext() && bars.size() <= settings.horizons(); ) {
                bars.add(each.next().bar());
            }
            EstimatedBar estimate = engine.estimate(estimated, queued.removeFirst());
            estimated = estimate.expectedState();
            steps.accept(new UncompletedStep(estimate, bars));
        }
    }

    UnscoredStep complete(UncompletedStep step) {
        EstimatedBar estimate = diverged
                ? engine.estimate(
                        Objects.requireNonNull(last).state(), step.estimate().observation())
                : step.estimate();
        last = engine.complete(estimate, last);
        if (!estimate.endedAsExpected(last)) {
            diverged = true;
        }
        return new UnscoredStep(last, step.bars());
    }

    StepResult score(UnscoredStep step) {
        scores.add(step.result(), step.bars());
        return step.result();
    }

    public BacktestSummary summary() {
        return scores.summary();
    }

    EngineSettings settings() {
        return settings;
    }

    /** Returns no points unless the trace was kept. */
    List<ChartTrace.ChartPoint> chartPoints() {
        return scores.chartPoints();
    }
}
