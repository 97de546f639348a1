package dev.foreshock.backtest;

import java.util.ArrayList;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ErrorLog;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.PriceScale;
import dev.foreshock.engine.SeriesResetPolicy;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one series through the engine, and scores each forecast.
 *
 * <p>The engine is kept as many bars behind the input as there are horizons. The closes that a forecast is scored on are
 * then known as soon as it is made, so that no forecast has to be kept for long. The engine itself sees only its own
 * bar. One thread may {@link #score} while another takes later bars.
 */
public final class SeriesRun {
    private final EngineSettings settings;
    private final Engine engine;
    private final SeriesScores scores;

    /** The bars that the engine has not taken yet, oldest first. */
    private final Deque<Observation> queued = new ArrayDeque<>();

    private @Nullable StepResult last;
    private boolean inputEnded;

    /** The result of the first of the bars, whose forecast is scored on the others. */
    record UnscoredStep(StepResult result, List<Bar> bars) {}

    public SeriesRun(String series, EngineSettings settings, ModelRegistry models) {
        this.settings = settings;
        engine = new Engine(series, settings, models);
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
        inputEnded = true;
    }

    /** Steps the engine over each queued bar whose forecast can be scored, and hands the results on in order. */
    public void advance(Consumer<StepResult> results) {
        stepEngine(step -> results.accept(score(step)));
    }

    /** Does the same, but leaves it to the caller to score each step, in order. */
    void stepEngine(Consumer<UnscoredStep> steps) {
        while (queued.size() > (inputEnded ? 0 : settings.horizons())) {
            List<Bar> bars = new ArrayList<>();
            for (Iterator<Observation> each = queued.iterator(); each.hasNext() && bars.size() <= settings.horizons(); ) {
                bars.add(each.next().bar());
            }
            Observation observation = queued.removeFirst();
            last = last == null ? engine.step(SeriesState.INITIAL, observation) : engine.step(last, observation);
            steps.accept(new UnscoredStep(last, bars));
        }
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
