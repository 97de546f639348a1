package dev.foreshock.engine;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import dev.foreshock.state.EngineState;
import java.util.List;

/** The pure step from a series' state and its next bar to its new state and records. It reads no clock. */
public final class Engine {
    private final String series;
    private final EngineSettings settings;

    public Engine(String series, EngineSettings settings) {
        this.series = series;
        this.settings = settings;
    }

    /** Takes a bar that is later than the last one. */
    public Step step(SeriesState state, Observation observation) {
        Bar bar = observation.bar();
        PriceWindow window = state.window().append(new double[] {bar.getClose()}, settings.window());
        Signal signal = Signal.newBuilder()
                .setSymbol(series)
                .setTime(bar.getTime())
                .setAsOf(bar.getAsOf())
                .setInterval(bar.getInterval())
                .setPrice(bar.getClose())
                .setStatus(Status.warmingUp)
                .setBars(window.size())
                .setWindow(settings.window())
                .setVerdict(Verdict.none)
                .build();
        return new Step(new SeriesState(new EngineState(bar.getTime()), window), signal, null, null, List.of());
    }

    /** Forgets the series, and closes its open episodes. */
    public Step reset(SeriesState state) {
        SeriesState fresh =
                new SeriesState(SeriesState.initial().memory(), state.window().cleared());
        return new Step(fresh, null, null, null, List.of());
    }
}
