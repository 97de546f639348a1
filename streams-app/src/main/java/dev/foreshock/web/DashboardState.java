package dev.foreshock.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.engine.SignalMapper;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The dashboard's view of every series, in bounded memory. Each change increments a revision number. An event stream
 * asks for the changes since the revision that it last sent, so nothing is queued for a browser. Forecasts and models
 * stay encoded until they are requested.
 */
final class DashboardState {
    /** The series that changed. If {@code complete} is set, it lists all series, and the browser drops any others. */
    record OverviewChanges(long revision, boolean complete, List<OverviewRow> series) {}

    record SeriesSnapshot(
            OverviewRow summary,
            Signal signal,
            JsonNode history,
            Optional<byte[]> forecast,
            Optional<byte[]> model,
            List<EpisodeIndex.AlertEpisode> episodes) {}

    private static final class DashboardSeries {
        final String symbol;
        final SeriesHistory history;

        @Nullable
        Signal signal;

        byte @Nullable [] forecast;
        byte @Nullable [] model;
        String state = "";
        long changeRevision;
        long lastRecordRevision;

        DashboardSeries(String symbol, int bars) {
            this.symbol = symbol;
            history = new SeriesHistory(bars);
        }

        boolean isLive() {
            return signal != null && signal.getStatus() == Status.live;
        }

        boolean isForecast() {
            return isLive() || (signal != null && SignalMapper.hasEarlyForecasts(signal));
        }
    }

    private final Map<String, DashboardSeries> bySymbol = new HashMap<>();
    private final EpisodeIndex episodes;
    private final int historyBars;
    private final int maxSeries;
    private final InstantSource clock;
    private long revision = 1;
    private long lastEviction = 1;
    private long alertRevision;

    DashboardState(int historyBars, int maxSeries, InstantSource clock) {
        this.historyBars = historyBars;
        this.maxSeries = maxSeries;
        this.clock = clock;
        episodes = new EpisodeIndex(maxSeries);
    }

    synchronized void addSignal(Signal signal) {
        DashboardSeries series = markReceived(signal.getSymbol());
        series.signal = signal;
        series.history.append(signal);
    }

    synchronized void addForecast(String symbol, byte[] encoded) {
        markReceived(symbol).forecast = encoded;
    }

    synchronized void addModel(String symbol, byte[] encoded) {
        markReceived(symbol).model = encoded;
    }

    synchronized void addAlert(Alert alert) {
        episodes.add(alert);
        alertRevision++;
        change(alert.getSymbol(), series -> {});
    }

    synchronized boolean needsOlderSignal(String symbol) {
        DashboardSeries series = bySymbol.get(symbol);
        return series == null ? bySymbol.size() < maxSeries : series.history.needsOlder();
    }

    /** Adds a signal that was published before this instance started. Such signals must come newest first. */
    synchronized void addOlderSignal(Signal signal) {
        if (bySymbol.size() < maxSeries) {
            bySymbol.computeIfAbsent(signal.getSymbol(), symbol -> new DashboardSeries(symbol, historyBars));
        }
        change(signal.getSymbol(), series -> {
            series.signal = series.signal == null ? signal : series.signal;
            series.history.prepend(signal);
        });
    }

    synchronized boolean lacksForecasts() {
        return bySymbol.values().stream().anyMatch(series -> series.isForecast() && series.forecast == null);
    }

    synchronized void addOlderForecast(String symbol, byte[] encoded) {
        change(symbol, series -> series.forecast = series.forecast == null ? encoded : series.forecast);
    }

    synchronized boolean lacksModels() {
        return bySymbol.values().stream().anyMatch(series -> series.isLive() && series.model == null);
    }

    synchronized void addOlderModel(String symbol, byte[] encoded) {
        change(symbol, series -> series.model = series.model == null ? encoded : series.model);
    }

    /** Returns the series that changed after the given revision. Revision 0 gives all series. */
    synchronized OverviewChanges changesSince(long knownRevision) {
        Instant now = clock.instant();
        boolean complete = knownRevision < lastEviction;
        List<OverviewRow> changed = new ArrayList<>();
        for (DashboardSeries series : bySymbol.values()) {
            Signal signal = series.signal;
            if (signal == null) {
                continue;
            }
            // A series becomes stale without any new record, so its state is compared with the clock here.
            String state = OverviewRow.state(signal, now);
            if (!state.equals(series.state)) {
                series.state = state;
                series.changeRevision = ++revision;
            }
            if (complete || series.changeRevision > knownRevision) {
                changed.add(OverviewRow.of(signal, series.history, episodes.openOf(series.symbol), now));
            }
        }
        changed.sort(Comparator.comparing(OverviewRow::symbol));
        return new OverviewChanges(revision, complete, changed);
    }

    synchronized Optional<SeriesSnapshot> detail(String symbol) {
        DashboardSeries series = bySymbol.get(symbol);
        if (series == null || series.signal == null) {
            return Optional.empty();
        }
        return Optional.of(new SeriesSnapshot(
                OverviewRow.of(series.signal, series.history, episodes.openOf(symbol), clock.instant()),
                series.signal,
                series.history.toJson(),
                Optional.ofNullable(series.isForecast() ? series.forecast : null),
                Optional.ofNullable(series.isLive() ? series.model : null),
                episodes.list(symbol, historyBars)));
    }

    synchronized List<EpisodeIndex.AlertEpisode> episodes(@Nullable String symbol, int limit) {
        return episodes.list(symbol, limit);
    }

    synchronized int openAlerts() {
        return episodes.openCount();
    }

    synchronized long alertRevision() {
        return alertRevision;
    }

    synchronized long count(String state) {
        Instant now = clock.instant();
        return bySymbol.values().stream()
                .filter(series -> series.signal != null
                        && OverviewRow.state(series.signal, now).equals(state))
                .count();
    }

    private void change(String symbol, Consumer<DashboardSeries> change) {
        DashboardSeries series = bySymbol.get(symbol);
        if (series != null) {
            change.accept(series);
            series.changeRevision = ++revision;
        }
    }

    private DashboardSeries markReceived(String symbol) {
        if (bySymbol.size() >= maxSeries && !bySymbol.containsKey(symbol)) {
            evict();
        }
        DashboardSeries series = bySymbol.computeIfAbsent(symbol, name -> new DashboardSeries(name, historyBars));
        series.changeRevision = ++revision;
        series.lastRecordRevision = revision;
        return series;
    }

    // Evicts a tenth of the series at once, because each eviction sends the whole list to every browser.
    private void evict() {
        bySymbol.values().stream()
                .sorted(Comparator.comparingLong(series -> series.lastRecordRevision))
                .limit(Math.max(1, maxSeries / 10))
                .toList()
                .forEach(series -> bySymbol.remove(series.symbol));
        lastEviction = ++revision;
    }
}
