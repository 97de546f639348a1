package dev.foreshock.engine;

import org.jspecify.annotations.Nullable;
import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Standardizer;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.pool.ForecastPool;
import dev.foreshock.pool.MemberFit;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.pool.PoolState;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Bar;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.ReturnFits;
import dev.foreshock.volatility.OnlineVolatility;
import dev.foreshock.volatility.OnlineVolatility.FilterUpdate;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.ComponentFailure.Component;
import dev.foreshock.window.FailureBoundary;
import dev.foreshock.window.FilterState;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.Refitter;
import dev.foreshock.window.WindowFits;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pure step from a series' state and its next bar to its new state and records. It reads no clock. */
public final class Engine {
    private final String series;
    private final EngineSettings settings;
    private final Map<String, String> modelSettings;
    private final ForecastPool pool;
    private final Map<BubbleDetector, Double> thresholds = new LinkedHashMap<>();

    public Engine(String series, EngineSettings settings, ModelRegistry registry) {
        this.series = series;
        this.settings = settings;
        modelSettings = settings.modelSettings();
        pool = new ForecastPool(registry.members(), settings.pool());
        for (BubbleDetector detector : registry.detectors()) {
            double threshold = detector.threshold(settings.window(), settings.falseAlarms());
            thresholds.put(detector, Vectors.positive("The threshold of " + detector.id(), threshold));
        }
    }

    /** Takes a bar that is later than the last one. Whatever its price, the outcome is in the signal and never thrown. */
    public StepResult step(SeriesState stored, Observation observation) {
        return step(stored, null, observation);
    }

    /** Gives the same as a step from the last result's state, sooner, because its forecast need not be rebuilt. */
    public StepResult step(StepResult last, Observation observation) {
        return step(last.state(), last.distributions(), observation);
    }

    private StepResult step(SeriesState stored, @Nullable PoolForecast lastForecast, Observation observation) {
        Bar bar = observation.bar();
        FailureBoundary boundary = new FailureBoundary();
        StepPublisher publisher = new StepPublisher(series, observation, settings, boundary);
        BarWindow window = stored.window();
        EngineState state = stored.engine();
        try {
            SeriesState before = continuedOrRestarted(stored, bar, publisher);
            window = before.window().append(observation.row(settings.companions()), settings.window());
            LastBar taken = new LastBar(bar.getTime(), bar.getAsOf(), bar.getInterval(), settings.symbols(bar));
            state = before.engine()
                    .withBar(taken, LiquidityCheck.gapShare(before.engine(), bar, window.size()), modelSettings);
            LiquidityCheck.warning(state.gapShare(), window.size()).ifPresent(publisher::addMessage);

            SeriesState filtered = updateFilters(new SeriesState(state, window), bar, boundary);
            state = filtered.engine();
            window = filtered.window();

            ModelledSeries modelled = modelled(window);
            state = state.withPool(scoreLastForecast(before, lastForecast, modelled, boundary, publisher));
            if (window.size() >= LiquidityCheck.FEWEST_BARS) {
                Standardizer.requireMovement(modelled.levels());
                SplitDetector.message(modelled).ifPresent(publisher::addMessage);
            }
            return window.size() < settings.window()
                    ? warmUp(state, modelled, bar.getTime(), boundary, publisher)
                    : forecast(state, modelled, bar.getTime(), boundary, publisher);
        } catch (UnfittableException e) {
            return publisher.degenerate(state, window, e);
        } catch (RuntimeException e) {
            // A fault in one series must not stop the thread that the others share.
            return publisher.failing(state, window, e);
        }
    }

    /** Returns the alerts that close the open episodes of a series which is about to be deleted. */
    public static List<Alert> closeEpisodes(String series, SeriesState state, String message) {
        return state.lastBar()
                .map(bar -> new AlertMapper(series, bar).closeAll(state.engine(), message))
                .orElse(List.of());
    }

    /**
     * Returns the state that the bar builds on. If the series is now another asset, its window is cleared. If only its
     * model settings have changed, it keeps the window, and the models start afresh.
     */
    private SeriesState continuedOrRestarted(SeriesState stored, Bar bar, StepPublisher publisher) {
        Optional<String> reset = SeriesResetPolicy.reason(stored, bar, settings);
        if (reset.isPresent()) {
            publisher.closeEpisodes(stored.engine(), reset.get());
            publisher.addMessage(reset.get());
            return new SeriesState(EngineState.INITIAL, stored.window().cleared());
        }
        if (EngineSettings.conflict(modelSettings, stored.engine().modelSettings())) {
            publisher.closeEpisodes(stored.engine(), "The series' settings have changed.");
            return new SeriesState(EngineState.INITIAL, stored.window());
        }
        return stored;
    }

    /** Gives the new bar to each online filter. One that fails loses its state, and starts again from the window. */
    private SeriesState updateFilters(SeriesState state, Bar bar, FailureBoundary boundary) {
        Duration barLength = Duration.between(bar.getTime(), bar.getAsOf());
        Map<String, FilterState> filters = new HashMap<>();
        BarWindow window = state.window();
        for (OnlineVolatility model : pool.onlineVolatilities()) {
            FilterState before = state.engine().filters().get(model.id());
            BarWindow bars = window;
            Optional<FilterUpdate> update = boundary.attempt(
                            Component.MEMBER,
                            model.id(),
                            () -> model.update(before, bars, settings.logPrices(), barLength))
                    .flatMap(started -> started);
            if (update.isPresent()) {
                filters.put(model.id(), update.get().state());
                window = update.get().window();
            }
        }
        return new SeriesState(state.engine().withFilters(filters), window);
    }

    private PoolState scoreLastForecast(
            SeriesState before, @Nullable PoolForecast lastForecast, ModelledSeries modelled, FailureBoundary boundary, StepPublisher publisher) {
        EngineState state = before.engine();
        LastBar last = state.lastBar();
        if (last == null || state.pool().pending() == null) {
            return state.pool();
        }
        double[] changes = modelled.observedReturns();
        double change = changes[changes.length - 1];
        state.pool().levelOf(change).ifPresent(publisher::setSurprise);
        if (state.warmStarts().isEmpty()) {
            // The forecast came before the window was full, so there is no baseline to score it against.
            return state.pool().withoutPendingForecast();
        }
        Map<String, Double> logScores = lastForecast != null
                ? ForecastPool.logScores(lastForecast, 1, change, boundary)
                : pool.logScores(state.pool().weights(), restoredFits(before, last), change, boundary);
        return modelled.lastShift() == 0
                ? state.pool().scored(change, logScores)
                : state.pool().scoredOnLevelShift(change, logScores);
    }

    /** Publishes that the window is not yet full, with a forecast from volatility alone if the settings ask for one. */
    private StepResult warmUp(
            EngineState state,
            ModelledSeries modelled,
            Instant time,
            FailureBoundary boundary,
            StepPublisher publisher) {
        if (modelled.bars().size() < settings.forecastFrom()) {
            return publisher.warmingUp(state, modelled.bars());
        }
        WindowFits fits = WindowFits.restored(modelled, seed(time), Map.of()).withFilters(state.filters());
        return pool.earlyForecast(fits, settings.horizons(), settings.paths(), boundary)
                .map(forecast -> publisher.warmingUp(state, modelled, forecast))
                .orElseGet(() -> publisher.warmingUp(state, modelled.bars()));
    }

    /** Updates the volatility, refits, forecasts, tests, detects and publishes. */
    private StepResult forecast(
            EngineState state,
            ModelledSeries modelled,
            Instant time,
            FailureBoundary boundary,
            StepPublisher publisher) {
        Refitter refitter =
                new Refitter(state.warmStarts(), modelled.bars().end() + series.hashCode(), settings.refits());
        WindowFits fits = WindowFits.refitting(modelled, seed(time), refitter).withFilters(state.filters());

        pool.updateVolatility(fits);
        Map<String, MemberFit> members = pool.refit(fits, boundary);
        PoolForecast forecast =
                pool.forecast(members, fits, state.pool(), settings.horizons(), settings.paths(), boundary);
        Predictability predictability = Predictability.of(ReturnFits.of(fits), boundary);
        BubbleStatistics statistics = BubbleStatistics.of(thresholds, fits, boundary);
        // A split changes no holder's wealth, so it neither bursts an open bubble nor extends it. Any other gap does.
        EpisodeTracker bubbles =
                SplitDetector.isSplit(modelled) ? state.bubbles().shifted(modelled.lastShift()) : state.bubbles();
        EpisodeTracker.Transition bubbleChange = bubbles.after(statistics, time);

        EngineState next = state.withModels(
                refitter.nextWarmStarts(),
                state.pool().withPendingForecast(forecast),
                bubbleChange.tracker(),
                state.predictability().after(predictability, time));
        return publisher.live(
                state, next, new LiveFindings(forecast, modelled, predictability, statistics, bubbleChange));
    }

    private WindowFits restoredFits(SeriesState state, LastBar last) {
        return WindowFits.restored(modelled(state.window()), seed(last.time()), state.engine().warmStarts())
                .withFilters(state.engine().filters());
    }

    private ModelledSeries modelled(BarWindow window) {
        return new ModelledSeries(window, settings.companions(), settings.logPrices());
    }

    private long seed(Instant time) {
        return series.hashCode() * 0x9E3779B97F4A7C15L + time.toEpochMilli();
    }
}
