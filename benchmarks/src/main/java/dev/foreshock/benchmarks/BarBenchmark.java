package dev.foreshock.benchmarks;

import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.PlainJson;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole bar with default settings, on a GARCH random walk: like real prices, it has many flat maxima. */
public class BarBenchmark {
    /** A series whose window is full. */
    @State(Scope.Thread)
    public static class WarmSeries {
        private final double[] returns = SimulatedReturns.MILD_GARCH.returns(20_000, 1);
        private final EngineSettings settings;
        private final Engine engine;
        private final SeriesRun run;
        private SeriesState state = SeriesState.INITIAL;
        private double price = 100;
        private long bar;

        public WarmSeries() {
            this(RollingWindowFit.WINDOW);
        }

        WarmSeries(int window) {
            settings = EngineSettings.of(Settings.defaults().with("window", window));
            engine = new Engine("SIM", settings, ModelRegistry.STANDARD);
            run = new SeriesRun("SIM", settings, ModelRegistry.STANDARD);
        }

        @Setup
        public void fill() {
            while (bar < settings.window() + settings.horizons()) {
                Observation observation = next();
                state = engine.step(state, observation).state();
                run.enqueue(observation);
                run.advance(step -> {});
            }
        }

        private Observation next() {
            price *= Math.exp(returns[(int) (bar % returns.length)] / 1000);
            return SimulatedBars.at(bar++, price);
        }

        StepResult step() {
            StepResult step = engine.step(state, next());
            state = step.state();
            return step;
        }
    }

    /** The same with ten times the window. */
    @State(Scope.Thread)
    public static class LongWindowSeries extends WarmSeries {
        public LongWindowSeries() {
            super(10 * RollingWindowFit.WINDOW);
        }
    }

    @Benchmark
    public StepResult bar(WarmSeries series) {
        return series.step();
    }

    @Benchmark
    public StepResult longWindowBar(LongWindowSeries series) {
        return series.step();
    }

    @Benchmark
    public int backtestBar(WarmSeries series) {
        StringBuilder lines = new StringBuilder();
        series.run.enqueue(series.next());
        series.run.advance(step -> lines.append(PlainJson.write(Objects.requireNonNull(step.forecast())))
                .append(PlainJson.write(step.signal())));
        return lines.length();
    }
}
