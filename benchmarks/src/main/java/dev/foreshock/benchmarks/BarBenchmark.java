package dev.foreshock.benchmarks;

import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.Step;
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
    public static class Series {
        private final double[] returns = Processes.MILD_GARCH.returns(20_000, 1);
        private final EngineSettings settings;
        private final Engine engine;
        private final SeriesRun run;
        private SeriesState state = SeriesState.initial();
        private double price = 100;
        private long bar;

        public Series() {
            this(Rolling.WINDOW);
        }

        Series(int window) {
            settings = EngineSettings.of(Settings.defaults().with("window", window));
            engine = new Engine("SIM", settings);
            run = new SeriesRun("SIM", settings);
        }

        @Setup
        public void fill() {
            while (bar < settings.window()) {
                Observation observation = next();
                state = engine.step(state, observation).state();
                run.step(observation);
            }
        }

        private Observation next() {
            price *= Math.exp(returns[(int) (bar % returns.length)] / 1000);
            return Bars.at(bar++, price);
        }

        Step step() {
            Step step = engine.step(state, next());
            state = step.state();
            return step;
        }
    }

    /** The same with ten times the window. */
    @State(Scope.Thread)
    public static class LongSeries extends Series {
        public LongSeries() {
            super(10 * Rolling.WINDOW);
        }
    }

    @Benchmark
    public Step bar(Series series) {
        return series.step();
    }

    @Benchmark
    public Step longWindowBar(LongSeries series) {
        return series.step();
    }

    @Benchmark
    public int backtestBar(Series series) {
        Step step = series.run.step(series.next());
        return PlainJson.write(Objects.requireNonNull(step.forecast())).length()
                + PlainJson.write(Objects.requireNonNull(step.signal())).length();
    }
}
