package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleFindings;
import dev.foreshock.bubble.BubbleMonitor;
import dev.foreshock.bubble.BubbleState;
import dev.foreshock.engine.EstimatedBar.BaselineSearch;
import dev.foreshock.engine.EstimatedBar.WindowFindings;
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
import dev.foreshock.window.WarmStart;
import dev.foreshock.window.WindowFits;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pure step from a series' state and its next bar to its new state and records. It reads no clock. */
public final class Engine {
    private final String series;
    private final EngineSettings settings;
    private final Map<String, String> modelSettings;
    private final ForecastPool pool;
    private final BubbleMonitor bubbleMonitor;
    private final WorkLimits limits;
    private final boolean modelRecords;

    public Engine(String series, EngineSettings settings, ModelRegistry registry) {
        this(series, settings, registry, WorkLimits.of(settings), true);
    }

    /** Returns an engine that spends no time on model records, for a driver that would drop them. */
    public static Engine withoutModelRecords(String series, EngineSettings settings, ModelRegistry registry) {
        return new Engine(series, settings, registry, WorkLimits.of(settings), false);
    }

    Engine(String series, EngineSettings settings, ModelRegistry registry, WorkLimits limits, boolean modelRecords) {
        this.limits = limits;
        this.modelRecords = modelRecords;
        this.series = series;
        this.settings = settings;
        modelSettings = settings.modelSettings();
        pool = new ForecastPool(registry.members(), settings.pool());
        bubbleMonitor = new BubbleMonitor(registry.detectors(), settings.bubbles(), settings.window());
    }

    /** Takes a bar that is later than the last one. Whatever its price, the outcome is in the signal and never thrown. */
    public StepResult step(SeriesState stored, Observation observation) {
        return complete(estimate(stored, observation), stored.engine().pool(), null);
    }

    /** Takes the first half of a step: appends the bar, updates the volatility, refits, tests and detects. */
    public EstimatedBar estimate(SeriesState stored, Observation observation) {
        Bar bar = observation.bar();
        EstimatedBar step = new EstimatedBar(series, settings, stored, observation);
        try {
            step.before = continuedOrRestarted(stored, bar, step.publisher);

            step.taken = appended(step.before, observation);
            LiquidityCheck.warning(
                            step.taken.engine().gapShare(), step.taken.window().size())
                    .ifPresent(step.publisher::addMessage);
            step.taken = updateFilters(step.taken, bar, step);
            if (observation.warmUp()) {
                return step;
            }

            ModelledSeries modelled = modelled(step.taken.window());
            step.modelled = modelled;
            if (modelled.bars().size() >= LiquidityCheck.FEWEST_BARS) {
                Standardizer.requireMovement(modelled.levels());
                SplitDetector.message(modelled).ifPresent(step.publisher::addMessage);
            }
            if (modelled.bars().size() >= settings.window()) {
                fitAndTest(step, modelled);
            }
        } catch (RuntimeException e) {
            // A fault in one series must not stop the thread that the others share.
            step.failure = e;
        }
        return step;
    }

    /**
     * Takes the second half of a step: scores the last forecast, forecasts and publishes.
     *
     * @param last the result of the bar before, whose forecast then need not be rebuilt; null for a series' first bar
     */
    public StepResult complete(EstimatedBar step, @Nullable StepResult last) {
        return last == null
                ? complete(step, PoolState.INITIAL, null)
                : complete(step, last.state().engine().pool(), last.distributions());
    }

    private StepResult complete(EstimatedBar step, PoolState storedPool, @Nullable PoolForecast lastForecast) {
        EngineState state = step.taken.engine().withPool(step.startsAfresh() ? PoolState.INITIAL : storedPool);
        ModelledSeries modelled = step.modelled;
        RuntimeException failure = step.failure;
        if (step.onlyWarmsUp()) {
            return step.publisher.loadingHistory(state, step.taken.window());
        }
        try {
            if (modelled != null) {
                state = state.withPool(scoreLastForecast(step, state.pool(), lastForecast, modelled));
                if (step.baselineSearch != null) {
                    return step.publisher.fittingBaseline(state, step.taken.window(), step.baselineSearch);
                }
                if (failure == null) {
                    return step.findings == null ? warmUp(state, modelled, step) : forecast(state, step.findings, step);
                }
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        return failure instanceof UnfittableException unfittable
                ? step.publisher.degenerate(state, step.taken.window(), unfittable)
                : step.publisher.failing(state, step.taken.window(), Objects.requireNonNull(failure));
    }

    /** Returns the alerts that close the open episodes of a series which is about to be deleted. */
    public static List<Alert> closeEpisodes(String series, SeriesState state, String message) {
        return state.lastBar()
                .map(bar -> new AlertMapper(series, bar).closeAll(state.engine(), message))
                .orElse(List.of());
    }

    /**
     * Returns the state that the bar builds on. If the series is now another asset, its window is cleared. If only its
     * model settings or its companions have changed, it keeps the window, and the models start afresh.
     */
    private SeriesState continuedOrRestarted(SeriesState stored, Bar bar, StepPublisher publisher) {
        Optional<String> reset = SeriesResetPolicy.reason(stored, bar, settings);
        if (reset.isPresent()) {
            publisher.closeEpisodes(stored.engine(), reset.get());
            publisher.addMessage(reset.get());
            return new SeriesState(EngineState.INITIAL, stored.window().cleared());
        }
        LastBar last = stored.engine().lastBar();
        boolean otherCompanions = last != null && !last.symbols().equals(settings.symbols(bar));
        if (otherCompanions
                || EngineSettings.conflict(modelSettings, stored.engine().modelSettings())) {
            publisher.closeEpisodes(stored.engine(), "The series' settings have changed.");
            return new SeriesState(stored.engine().restarted(stored.window()), stored.window());
        }
        return stored;
    }

    private SeriesState appended(SeriesState before, Observation observation) {
        Bar bar = observation.bar();
        int capacity = before.engine()
                .retention()
                .capacity(settings.window(), before.window().end());
        BarWindow window = before.window().append(observation.row(settings.companions()), capacity);
        LastBar taken = new LastBar(bar.getTime(), bar.getAsOf(), bar.getInterval(), settings.symbols(bar));
        double gapShare = LiquidityCheck.gapShare(before.engine(), bar, window.size());
        return new SeriesState(before.engine().withBar(taken, gapShare, modelSettings), window);
    }

    /** Gives the new bar to each online filter. One that fails loses its state, and starts again from the window. */
    private SeriesState updateFilters(SeriesState state, Bar bar, EstimatedBar step) {
        Duration barLength = Duration.between(bar.getTime(), bar.getAsOf());
        Map<String, FilterState> filters = new HashMap<>();
        BarWindow window = state.window();
        for (OnlineVolatility model : pool.onlineVolatilities()) {
            FilterState before = state.engine().filters().get(model.id());
            BarWindow bars = window;
            Optional<FilterUpdate> update = step.boundary
                    .attempt(
                            Component.MEMBER,
                            model.id(),
                            () -> model.update(before, bars, settings.logPrices(), barLength))
                    .flatMap(started -> started);
            if (update.isPresent()) {
                filters.put(model.id(), update.get().state());
                window = update.get().window();
                update.get().nextBar().ifPresent(step.publisher::setExpectedBar);
            }
        }
        return new SeriesState(state.engine().withFilters(filters), window);
    }

    /** Sets the findings of the bar, or else the progress of the baseline's first search. */
    private void fitAndTest(EstimatedBar step, ModelledSeries modelled) {
        EngineState state = step.taken.engine();
        Instant time = step.observation.bar().getTime();
        FailureBoundary boundary = step.boundary;
        Refitter refitter =
                new Refitter(state.warmStarts(), modelled.bars().end() + series.hashCode(), settings.refits());
        WindowFits fits = WindowFits.refitting(modelled, seed(time), refitter).withFilters(state.filters());
        refitter.allot(limits.baseline(), 1);
        try {
            pool.updateVolatility(fits);
        } catch (UnfittableException e) {
            if (refitter.nextWarmStarts().values().stream().allMatch(WarmStart::hasModel)) {
                throw e;
            }
            step.baselineSearch = new BaselineSearch(refitter.nextWarmStarts(), String.valueOf(e.getMessage()));
            return;
        }
        refitter.allot(limits.members(), pool.meanModelCount());
        Map<String, MemberFit> members = pool.refit(fits, boundary);
        refitter.allot(limits.tests(), WorkLimits.TEST_LIKELIHOODS);
        Predictability predictability = Predictability.of(ReturnFits.of(fits), boundary);
        // A split changes no holder's wealth, so it neither bursts an open bubble nor extends it. Any other gap does.
        BubbleState before =
                SplitDetector.isSplit(modelled) ? state.bubbles().shifted(modelled.lastShift()) : state.bubbles();
        BubbleFindings bubbles = bubbleMonitor.after(before, fits, time, boundary);
        EngineState next = state.withModels(
                refitter.nextWarmStarts(),
                state.pool(),
                bubbles.state(),
                state.predictability().after(predictability, time));
        step.findings = new WindowFindings(fits, members, predictability, bubbles, next);
    }

    private PoolState scoreLastForecast(
            EstimatedBar step, PoolState state, @Nullable PoolForecast lastForecast, ModelledSeries modelled) {
        LastBar last = step.before.engine().lastBar();
        if (last == null || state.pending() == null) {
            return state;
        }
        double[] changes = modelled.observedReturns();
        double change = changes[changes.length - 1];
        state.levelOf(change).ifPresent(step.publisher::setSurprise);
        if (step.before.engine().warmStarts().isEmpty()) {
            // The forecast came before the window was full, so there is no baseline to score it against.
            return state.withoutPendingForecast();
        }
        Map<String, Double> logScores = lastForecast != null
                ? ForecastPool.logScores(lastForecast, 1, change, step.boundary)
                : pool.logScores(state.weights(), restoredFits(step.before, last), change, step.boundary);
        return modelled.lastShift() == 0
                ? state.scored(change, logScores)
                : state.scoredOnLevelShift(change, logScores);
    }

    /** Publishes that the window is not yet full, with a forecast from volatility alone if the settings ask for one. */
    private StepResult warmUp(EngineState state, ModelledSeries modelled, EstimatedBar step) {
        if (modelled.bars().size() < settings.forecastFrom()) {
            return step.publisher.warmingUp(state, modelled.bars());
        }
        WindowFits fits = WindowFits.restored(
                        modelled, seed(step.observation.bar().getTime()), Map.of())
                .withFilters(state.filters());
        return pool.earlyForecast(fits, settings.horizons(), limits.paths(), step.boundary)
                .map(forecast -> step.publisher.warmingUp(state, fits, forecast))
                .orElseGet(() -> step.publisher.warmingUp(state, modelled.bars()));
    }

    private StepResult forecast(EngineState state, WindowFindings found, EstimatedBar step) {
        PoolForecast forecast = pool.forecast(
                found.members(), found.fits(), state.pool(), settings.horizons(), limits.paths(), step.boundary);
        EngineState next = found.state().withPool(state.pool().withPendingForecast(forecast));
        LiveFindings findings = new LiveFindings(forecast, found.fits(), found.predictability(), found.bubbles());
        return step.publisher.live(state, new SeriesState(next, step.taken.window()), findings, modelRecords);
    }

    private WindowFits restoredFits(SeriesState state, LastBar last) {
        return WindowFits.restored(
                        modelled(state.window()),
                        seed(last.time()),
                        state.engine().warmStarts())
                .withFilters(state.engine().filters());
    }

    private ModelledSeries modelled(BarWindow window) {
        return new ModelledSeries(window.latest(settings.window()), settings.companions(), settings.logPrices());
    }

    private long seed(Instant time) {
        return series.hashCode() * 0x9E3779B97F4A7C15L + time.toEpochMilli();
    }
}
