package dev.foreshock.backtest;

import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ErrorLog;
import dev.foreshock.engine.PriceScale;
import dev.foreshock.engine.SeriesResetPolicy;
import dev.foreshock.engine.StepResult;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.trackrecord.TrackRecord;
import dev.foreshock.trackrecord.TrackRecorder;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores the forecasts of one series, and counts its statuses, verdicts and episodes. */
final class SeriesScores {
    private static final int DECILES = 10;

    private final String series;
    private final EngineSettings settings;
    private final ErrorLog errorLog;
    private final List<HorizonScores> scores;
    private final Map<String, Long> statuses = new TreeMap<>();
    private final Map<String, Long> verdicts = new TreeMap<>();
    private final List<Alert> openings = new ArrayList<>();
    private final Map<String, Instant> closings = new HashMap<>();
    private final TrackRecorder trackRecorder = new TrackRecorder();
    private final long[] deciles = new long[DECILES];
    private @Nullable ChartTrace trace;
    private @Nullable String lastMessage;
    private long errors;

    SeriesScores(String series, EngineSettings settings) {
        this.series = series;
        this.settings = settings;
        errorLog = new ErrorLog(series);
        scores = IntStream.rangeClosed(1, settings.horizons())
                .mapToObj(HorizonScores::new)
                .toList();
    }

    /** Keeps what the report's charts need, from now on. */
    void keepTrace() {
        trace = new ChartTrace(settings.horizons());
    }

    /** Sums up the series. No bar may follow. */
    BacktestSummary summary() {
        TrackRecord trackRecord = trackRecorder.finish();
        double scored = Arrays.stream(deciles).sum();
        return new BacktestSummary(
                series,
                statuses.values().stream().mapToLong(Long::longValue).sum(),
                statuses.getOrDefault(Status.live.name(), 0L),
                statuses,
                errors,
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
                openings.stream()
                        .map(alert -> BacktestSummary.EpisodeSpan.of(
                                alert,
                                closings.get(alert.getId()),
                                trackRecorder.outcome(alert.getId()).orElse(null)))
                        .toList(),
                trackRecord);
    }

    /** Returns no points unless the trace was kept. */
    List<ChartTrace.ChartPoint> chartPoints() {
        return trace == null ? List.of() : trace.points();
    }

    /** Takes the result of the next bar, with that bar and as many later ones as there are horizons, or as the file has. */
    void add(StepResult step, List<Bar> bars) {
        Signal signal = step.signal();
        statuses.merge(signal.getStatus().name(), 1L, Long::sum);
        if (signal.getStatus() == Status.live) {
            verdicts.merge(signal.getVerdict().name(), 1L, Long::sum);
        }
        lastMessage = signal.getMessage();
        step.alerts().forEach(this::addToEpisodes);
        trackRecorder.add(step);
        step.errors().forEach(this::countError);
        if (trace != null) {
            trace.add(signal, step.forecast(), scores.get(0));
        }
        Forecast forecast = step.forecast();
        PoolForecast distributions = step.distributions();
        if (forecast != null && distributions != null) {
            FailureBoundary boundary = new FailureBoundary();
            try {
                score(forecast, distributions, bars, boundary);
            } catch (RuntimeException e) {
                // A forecast that cannot be scored must not cost the summary of all the others.
                countError(new ComponentFailure(ComponentFailure.Component.ENGINE, series, e));
            }
            boundary.errors().forEach(this::countError);
        }
    }

    /** Scores a forecast on the later closes, up to where the series starts afresh as another asset. */
    private void score(Forecast forecast, PoolForecast distributions, List<Bar> bars, FailureBoundary boundary) {
        PriceScale scale = new PriceScale(forecast.getPrice(), settings.logPrices());
        PoolForecast volatilityOnly = distributions.volatilityOnly();
        for (int index = 0; index + 1 < bars.size(); index++) {
            Bar bar = bars.get(index + 1);
            if (SeriesResetPolicy.reason(bars.get(index), bar, settings).isPresent()) {
                break;
            }
            scores.get(index)
                    .add(
                            distributions,
                            volatilityOnly,
                            forecast.getHorizons().get(index),
                            scale,
                            bar.getClose(),
                            boundary);
            if (index == 0) {
                double level = distributions.at(1).cumulative(scale.change(bar.getClose()));
                deciles[Math.min(DECILES - 1, (int) (DECILES * level))]++;
            }
        }
    }

    private void countError(ComponentFailure error) {
        errorLog.add(error);
        errors++;
    }

    private void addToEpisodes(Alert alert) {
        if (alert.getState() == AlertState.opened) {
            openings.add(alert);
        } else {
            closings.put(alert.getId(), alert.getTime());
        }
    }
}
