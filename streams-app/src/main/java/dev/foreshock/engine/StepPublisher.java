package dev.foreshock.engine;

import dev.foreshock.engine.EstimatedBar.BaselineSearch;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.rangeseason.ExpectedBar;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Model;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.WindowFits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gathers the messages and alerts of one bar, and assembles its records for each status that the bar can end in. */
final class StepPublisher {
    private static final String NO_LONGER_LIVE = "The series is no longer live. ";

    private final String series;
    private final Bar bar;
    private final EngineSettings settings;
    private final FailureBoundary boundary;
    private final SignalMapper signalMapper;
    private final AlertMapper alertMapper;
    private final List<String> messages = new ArrayList<>();
    private final List<Alert> alerts = new ArrayList<>();

    StepPublisher(String series, Observation observation, EngineSettings settings, FailureBoundary boundary) {
        this.series = series;
        this.settings = settings;
        this.boundary = boundary;
        bar = observation.bar();
        signalMapper = new SignalMapper(series, observation, settings);
        alertMapper = new AlertMapper(series, bar);
    }

    void addMessage(String message) {
        messages.add(message);
    }

    /** Notes the level at which this bar's close fell in the last forecast. */
    void setSurprise(double level) {
        signalMapper.setSurprise(level);
    }

    void setExpectedBar(ExpectedBar next) {
        signalMapper.setExpectedBar(next);
    }

    void closeEpisodes(EngineState state, String message) {
        alerts.addAll(alertMapper.closeAll(state, message));
    }

    StepResult live(EngineState before, SeriesState state, LiveFindings findings, boolean withModel) {
        EngineState after = state.engine();
        Forecast forecast = ForecastMapper.map(series, bar, findings.forecast(), findings.series(), settings);
        Model model =
                withModel ? ModelMapper.map(series, bar, findings.forecast().members(), settings.symbols(bar)) : null;
        Horizon farthest = forecast.getHorizons().get(settings.horizons() - 1);
        List<Alert> all = new ArrayList<>(alerts);
        all.addAll(new BubbleAlertMapper(alertMapper, settings, findings, farthest).changesFrom(before.bubbles()));
        alertMapper
                .predictabilityChange(before.predictability(), after.predictability(), findings.predictability())
                .ifPresent(all::add);
        Signal signal = signalMapper.live(state, message(), findings, forecast);
        return new StepResult(state, signal, forecast, model, all, findings.forecast(), errors(List.of()));
    }

    StepResult warmingUp(EngineState state, BarWindow window) {
        return notLive(Status.warmingUp, fillingMessage(window), state, window, List.of());
    }

    private String fillingMessage(BarWindow window) {
        return "Warming up: " + window.size() + " of " + settings.window() + " bars.";
    }

    /** Returns the records of a bar that was sent only to fill the window and the filters. */
    StepResult loadingHistory(EngineState state, BarWindow window) {
        String reason = window.size() < settings.window()
                ? fillingMessage(window)
                : "The window is full. Forecasts start with the first bar after the warm-up.";
        return withoutForecast(Status.warmingUp, message(reason), new SeriesState(state.warmedUp(), window), List.of());
    }

    /** Returns the records of a series that is warming up, with a forecast from volatility alone. */
    StepResult warmingUp(EngineState state, WindowFits fits, PoolForecast early) {
        ModelledSeries modelled = fits.series();
        Forecast forecast = ForecastMapper.map(series, bar, early, modelled, settings);
        StepResult step = warmingUp(state, modelled.bars());
        Signal signal = step.signal();
        signal.setMessage(signal.getMessage() + " Until then, forecasts rest on volatility alone.");
        signalMapper.addForecast(signal, forecast, fits);
        EngineState idle = step.state().engine();
        SeriesState after = new SeriesState(idle.withPool(idle.pool().withEarlyForecast(early)), modelled.bars());
        return new StepResult(after, signal, forecast, null, step.alerts(), null, step.errors());
    }

    /** Returns the records of a bar whose window is full, but whose baseline has no model yet. */
    StepResult fittingBaseline(EngineState state, BarWindow window, BaselineSearch search) {
        String message = message(search.message());
        closeEpisodes(state, NO_LONGER_LIVE + message);
        return withoutForecast(
                Status.warmingUp, message, new SeriesState(state.notLive(search.warmStarts()), window), List.of());
    }

    StepResult degenerate(EngineState state, BarWindow window, UnfittableException cause) {
        return notLive(Status.degenerate, String.valueOf(cause.getMessage()), state, window, List.of());
    }

    StepResult failing(EngineState state, BarWindow window, RuntimeException cause) {
        ComponentFailure error = new ComponentFailure(ComponentFailure.Component.ENGINE, series, cause);
        String reason = "The models failed on this window and start cold on the next bar: " + error.reason();
        return notLive(Status.failing, reason, state, window, List.of(error));
    }

    private StepResult notLive(
            Status status, String reason, EngineState engine, BarWindow window, List<ComponentFailure> engineErrors) {
        String message = message(reason);
        closeEpisodes(engine, NO_LONGER_LIVE + message);
        return withoutForecast(status, message, new SeriesState(engine.notLive(), window), engineErrors);
    }

    private StepResult withoutForecast(
            Status status, String message, SeriesState state, List<ComponentFailure> engineErrors) {
        return new StepResult(
                state, signalMapper.map(status, state, message), null, null, alerts, null, errors(engineErrors));
    }

    /** Joins what was gathered, what was left out and any last sentence. */
    private String message(String... last) {
        List<String> all = new ArrayList<>(messages);
        all.addAll(boundary.messages());
        Collections.addAll(all, last);
        return String.join(" ", all);
    }

    private List<ComponentFailure> errors(List<ComponentFailure> engineErrors) {
        List<ComponentFailure> all = new ArrayList<>(boundary.errors());
        all.addAll(engineErrors);
        return all;
    }
}
