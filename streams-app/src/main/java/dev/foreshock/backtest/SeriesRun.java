package dev.foreshock.backtest;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.Prediction;
import dev.foreshock.engine.PriceScale;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.Step;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One series through the engine, with every forecast scored when its bar comes. */
public final class SeriesRun {
    private final String series;
    private final EngineSettings settings;
    private final Engine engine;
    private final List<HorizonScores> scores;
    /** The steps whose forecasts are not yet all due, newest first. */
    private final Deque<Step> recent = new ArrayDeque<>();

    private final Map<String, Long> statuses = new TreeMap<>();
    private final Map<String, Long> verdicts = new TreeMap<>();
    private final Map<String, Summary.Span> episodes = new LinkedHashMap<>();
    private final long[] deciles = new long[10];
    private final Trace trace = new Trace();
    private boolean traced;
    private SeriesState state = SeriesState.initial();
    private @Nullable String lastMessage;

    public SeriesRun(String series, EngineSettings settings) {
        this.series = series;
        this.settings = settings;
        engine = new Engine(series, settings);
        scores = IntStream.rangeClosed(1, settings.horizons())
                .mapToObj(HorizonScores::new)
                .toList();
    }

    /** Keeps what the report's charts need. */
    void keepTrace() {
        traced = true;
    }

    public Step step(Observation observation) {
        Step step = engine.step(state, observation);
        Signal signal = Objects.requireNonNull(step.signal());
        state = step.state();
        // What was said of another asset is not scored on this one.
        if (signal.getBars() == 1) {
            recent.clear();
        }
        Horizon farthest = score(signal.getPrice());
        recent.addFirst(step);
        if (recent.size() > settings.horizons()) {
            recent.removeLast();
        }
        statuses.merge(signal.getStatus().name(), 1L, Long::sum);
        if (signal.getStatus() == Status.live) {
            verdicts.merge(signal.getVerdict().name(), 1L, Long::sum);
        }
        lastMessage = signal.getMessage();
        step.alerts().forEach(this::note);
        if (traced) {
            trace.add(new Trace.Point(
                    signal.getTime(), signal.getPrice(), farthest, scores.get(0).cumulativeSkill()));
        }
        return step;
    }

    public Summary summary() {
        double scored = Arrays.stream(deciles).sum();
        return new Summary(
                series,
                statuses.values().stream().mapToLong(Long::longValue).sum(),
                statuses.getOrDefault(Status.live.name(), 0L),
                statuses,
                lastMessage,
                verdicts,
                scores.stream()
                        .filter(horizon -> !horizon.isEmpty())
                        .map(HorizonScores::summary)
                        .toList(),
                scored == 0
                        ? List.of()
                        : Arrays.stream(deciles)
                                .mapToObj(count -> count / scored)
                                .toList(),
                List.copyOf(episodes.values()));
    }

    EngineSettings settings() {
        return settings;
    }

    Trace trace() {
        return trace;
    }

    /** Returns what the farthest horizon had said of this close. */
    private @Nullable Horizon score(double close) {
        Horizon farthest = null;
        int index = 0;
        for (Step earlier : recent) {
            Forecast forecast = earlier.forecast();
            Prediction prediction = earlier.prediction();
            if (forecast != null && prediction != null) {
                PriceScale scale = new PriceScale(forecast.getPrice(), settings.logPrices());
                Horizon horizon = forecast.getHorizons().get(index);
                scores.get(index).add(prediction, horizon, scale, close);
                if (index == 0) {
                    deciles[Math.min(9, (int) (10 * prediction.at(1).cumulative(scale.change(close))))]++;
                }
                farthest = index == scores.size() - 1 ? horizon : null;
            }
            index++;
        }
        return farthest;
    }

    private void note(Alert alert) {
        String time = alert.getTime().toString();
        String direction =
                alert.getDirection() == null ? null : alert.getDirection().name();
        episodes.merge(
                alert.getId(),
                new Summary.Span(
                        alert.getId(),
                        alert.getKind().name(),
                        direction,
                        time,
                        null,
                        alert.getPrice(),
                        alert.getMessage()),
                (open, closing) -> new Summary.Span(
                        open.id(), open.kind(), open.direction(), open.opened(), time, open.price(), open.message()));
    }
}
