package dev.foreshock.engine;

import dev.foreshock.bubble.Thresholds;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.likelihood.Units;
import dev.foreshock.pool.Analysis;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Model;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import dev.foreshock.state.EngineState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The pure step from a series' state and its next bar to its new state and records. It reads no clock. */
public final class Engine {
    private final String series;
    private final EngineSettings settings;
    private final long digest;
    private final double[] thresholds;

    public Engine(String series, EngineSettings settings) {
        this.series = series;
        this.settings = settings;
        digest = settings.digest();
        thresholds = Thresholds.of(settings.window(), settings.falseAlarms());
    }

    /** Takes a bar that is later than the last one. Whatever its price, the outcome is in the signal and never thrown. */
    public Step step(SeriesState given, Observation observation) {
        Bar bar = observation.bar();
        Alerts alerts = new Alerts(series, bar);
        List<Alert> raised = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        SeriesState state = given;
        Optional<String> broken = Breaks.before(bar, state, settings);
        if (broken.isPresent() || state.memory().getModelling() != digest) {
            raised.addAll(alerts.closeAll(state.memory(), broken.orElse("The series' settings have changed.")));
            broken.ifPresent(notes::add);
            state = new SeriesState(
                    Memories.blank(), broken.isPresent() ? state.window().cleared() : state.window());
        }
        PriceWindow window = state.window().append(ModelledValues.row(observation, settings), settings.window());
        double gapShare = Thinness.gapShare(state.memory(), bar, window.size());
        EngineState memory = Memories.following(state.memory(), bar, settings.symbols(bar), gapShare, digest);
        Thinness.note(gapShare, window.size()).ifPresent(notes::add);
        Signal signal = new Signal(
                series,
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                bar.getClose(),
                Status.warmingUp,
                null,
                window.size(),
                settings.window(),
                Verdict.none,
                null,
                null,
                null,
                null,
                null,
                observation.missing(settings.companions()));
        Step step = null;
        try {
            double[][] values = ModelledValues.of(window, settings.logPrices());
            score(state, bar, memory);
            if (window.size() == settings.window()) {
                Analysis analysis = new Analysis(
                        settings.recipe(),
                        values,
                        Memories.fits(state.memory()),
                        window.end() + series.hashCode(),
                        seed(bar.getTime()));
                step = forecast(analysis, new SeriesState(memory, window), signal, alerts, raised, notes);
            } else {
                if (window.size() >= Thinness.FEWEST_JUDGED) {
                    Units.requireMovement(values[0]);
                }
                notes.add("Warming up: " + window.size() + " of " + settings.window() + " bars.");
            }
        } catch (UnfittableException e) {
            signal.setStatus(Status.degenerate);
            notes.add(e.getMessage());
        } catch (RuntimeException e) {
            // One series' numerical trouble must not stop the others.
            signal.setStatus(Status.failing);
            notes.add("The models failed on this window and start cold on the next bar: " + e.getMessage());
        }
        if (step == null) {
            raised.addAll(alerts.closeAll(memory, "The series is no longer live. " + String.join(" ", notes)));
            memory.setBubble(null);
            memory.setPredictableSince(null);
            memory.setPredictableStreak(0);
            step = new Step(new SeriesState(memory, window), signal, null, null, raised, null);
        }
        signal.setScore(Scoring.of(memory.getTally()));
        signal.setMessage(notes.isEmpty() ? null : String.join(" ", notes));
        return step;
    }

    /** Forgets the series, and closes its open episodes. */
    public Step reset(SeriesState state) {
        EngineState memory = state.memory();
        List<Alert> closed = List.of();
        if (state.window().size() > 0) {
            double close = state.window().lastClose();
            Bar last = new Bar(
                    series,
                    Objects.requireNonNull(memory.getLastTime()),
                    Objects.requireNonNull(memory.getLastEnd()),
                    memory.getInterval(),
                    close,
                    close,
                    close,
                    close,
                    null);
            closed = new Alerts(series, last).closeAll(memory, "The series was reset.");
        }
        return new Step(new SeriesState(Memories.blank(), state.window().cleared()), null, null, null, closed, null);
    }

    private void score(SeriesState last, Bar bar, EngineState next) {
        EngineState memory = last.memory();
        if (!memory.getPending().isEmpty()) {
            double[][] values = ModelledValues.of(last.window(), settings.logPrices());
            double change = new PriceScale(last.window().lastClose(), settings.logPrices()).change(bar.getClose());
            Scoring.score(
                    memory,
                    Analysis.recall(
                            settings.recipe(),
                            values,
                            Memories.fits(memory),
                            seed(Objects.requireNonNull(memory.getLastTime()))),
                    change,
                    next);
        }
    }

    /** All that can fail comes before the first change to the state, the signal or the alerts. */
    private Step forecast(
            Analysis analysis,
            SeriesState state,
            Signal signal,
            Alerts alerts,
            List<Alert> raised,
            List<String> notes) {
        Bar bar = alerts.bar();
        EngineState memory = state.memory();
        Prediction prediction = Prediction.of(analysis, settings, Memories.weights(memory), notes);
        Forecast forecast = Forecasts.of(series, bar, prediction, analysis, settings);
        Model model = Models.of(series, bar, prediction.members(), analysis, memory.getSymbols());
        Verdicts verdicts = new Verdicts(analysis, settings.window());
        Bubbles bubbles = new Bubbles(alerts, settings, thresholds, analysis);

        Horizon farthest = forecast.getHorizons().get(settings.horizons() - 1);
        bubbles.advance(memory, prediction, farthest).ifPresent(raised::add);
        verdicts.advance(memory, alerts).ifPresent(raised::add);
        verdicts.describe(signal);
        signal.setStatus(Status.live);
        signal.setBubble(bubbles.watch(memory));
        signal.setCrashProbability(farthest.getCrashProbability());
        Memories.setFits(memory, analysis.carried());
        Scoring.expect(memory, prediction);
        return new Step(state, signal, forecast, model, raised, prediction);
    }

    private long seed(Instant time) {
        return series.hashCode() * 0x9E3779B97F4A7C15L + time.toEpochMilli();
    }
}
