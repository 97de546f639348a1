package dev.foreshock.web;

import dev.foreshock.records.Alert;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The dashboard's view of every series, in bounded memory. Each change increments a revision number. An event stream
 * asks for the changes since the revision that it last sent, so nothing is queued for a browser.
 */
final class DashboardState {
    /** The series that changed. If {@code complete} is set, it lists all series, and the browser drops any others. */
    record OverviewChanges(long revision, boolean complete, List<OverviewRow> series) {}

    /** The {@code earliestTime} is the start of the oldest bar that was seen, in epoch milliseconds. */
    record SeriesSnapshot(
            OverviewRow summary,
            PublishedSignal signal,
            List<HistoryBar> history,
            long earliestTime,
            long historyRevision,
            Optional<byte[]> forecast,
            Optional<byte[]> model,
            List<EpisodeIndex.AlertEpisode> episodes) {}

    private final Map<String, DashboardSeries> bySymbol = new HashMap<>();
    private final EpisodeIndex episodes;
    private final int historyBars;
    private final int maxSeries;
    private final InstantSource clock;
    private final BooleanSupplier backlog;
    private long revision = 1;
    private long lastRemoval = 1;
    private long alertRevision;

    /** {@code backlog} says whether the forecaster is behind with its input. */
    DashboardState(int historyBars, int maxSeries, InstantSource clock, BooleanSupplier backlog) {
        this.historyBars = historyBars;
        this.maxSeries = maxSeries;
        this.clock = clock;
        this.backlog = backlog;
        episodes = new EpisodeIndex(maxSeries);
    }

    synchronized void addSignal(PublishedSignal published) {
        markReceived(published.symbol()).addSignal(published);
    }

    synchronized void addForecast(String symbol, byte[] encoded) {
        markReceived(symbol).setForecast(encoded);
    }

    /** A null value is the tombstone of a series that was reset or removed. */
    synchronized void addModel(String symbol, byte @Nullable [] encoded, long publishedAt) {
        markReceived(symbol).setModel(encoded, publishedAt);
    }

    synchronized void addAlert(Alert alert) {
        episodes.add(alert);
        alertRevision++;
        change(alert.getSymbol(), series -> {});
    }

    /** Is asked once for each older signal, so that most of them need not be decoded. */
    synchronized boolean takesOlderSignal(String symbol) {
        DashboardSeries series = bySymbol.get(symbol);
        return series == null ? bySymbol.size() < maxSeries : series.history.takesOlder();
    }

    /** Adds a signal that was published before this instance started. Such records must come newest first. */
    synchronized void addOlderSignal(PublishedSignal published) {
        changeOrAdd(published.symbol(), series -> series.addOlderSignal(published));
    }

    synchronized boolean lacksForecasts() {
        return bySymbol.values().stream()
                .anyMatch(series -> series.signal() != null && series.isForecast() && !series.hasForecastRecord());
    }

    synchronized void addOlderForecast(String symbol, byte[] encoded) {
        if (!bySymbol.containsKey(symbol) || !bySymbol.get(symbol).hasForecastRecord()) {
            changeOrAdd(symbol, series -> series.setForecast(encoded));
        }
    }

    /** A series that is not live counts too, because a tombstone may show that it is gone. */
    synchronized boolean lacksModels() {
        return bySymbol.values().stream().anyMatch(series -> series.signal() != null && !series.hasModelRecord());
    }

    synchronized void addOlderModel(String symbol, byte @Nullable [] encoded, long publishedAt) {
        if (!bySymbol.containsKey(symbol) || !bySymbol.get(symbol).hasModelRecord()) {
            changeOrAdd(symbol, series -> series.setModel(encoded, publishedAt));
        }
    }

    /** Takes the news that the whole models topic has been read. */
    synchronized void noteAllModelsRead() {
        bySymbol.values().stream()
                .filter(series -> !series.hasModelRecord())
                .forEach(series -> series.noteNoModelRecord(clock.millis()));
    }

    /** Returns the series that changed after the given revision. Revision 0 gives all series. */
    synchronized OverviewChanges changesSince(long knownRevision) {
        long now = clock.millis();
        boolean behind = backlog.getAsBoolean();
        bySymbol.values().forEach(series -> noteChangesWithTime(series, now, behind));
        boolean complete = knownRevision < lastRemoval;
        List<OverviewRow> changed = new ArrayList<>();
        for (DashboardSeries series : bySymbol.values()) {
            PublishedSignal signal = series.signal();
            if (signal != null && (complete || series.changeRevision > knownRevision)) {
                changed.add(row(series, signal, now, behind));
            }
        }
        changed.sort(Comparator.comparing(OverviewRow::symbol));
        return new OverviewChanges(revision, complete, changed);
    }

    synchronized Optional<SeriesSnapshot> detail(String symbol) {
        DashboardSeries series = bySymbol.get(symbol);
        PublishedSignal signal = series == null ? null : series.signal();
        if (series == null || signal == null) {
            return Optional.empty();
        }
        return Optional.of(new SeriesSnapshot(
                row(series, signal, clock.millis(), backlog.getAsBoolean()),
                signal,
                series.history.bars(),
                series.history.earliestTime(),
                series.history.revision(),
                Optional.ofNullable(series.forecast()),
                Optional.ofNullable(series.model()),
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
        long now = clock.millis();
        return bySymbol.values().stream()
                .map(DashboardSeries::signal)
                .filter(published -> published != null
                        && OverviewRow.state(published.signal(), now).equals(state))
                .count();
    }

    private OverviewRow row(DashboardSeries series, PublishedSignal signal, long now, boolean behind) {
        return OverviewRow.of(
                signal.signal(),
                series.history,
                episodes.openOf(series.symbol),
                series.freshness(signal, now, behind),
                now);
    }

    /** A series becomes stale without any new record, so it is compared with the clock whenever a browser asks. */
    private void noteChangesWithTime(DashboardSeries series, long now, boolean behind) {
        PublishedSignal signal = series.signal();
        if (signal == null) {
            if (series.shownFreshness != null) {
                series.shownFreshness = null;
                lastRemoval = ++revision;
            }
            return;
        }
        String state = OverviewRow.state(signal.signal(), now);
        Freshness freshness = series.freshness(signal, now, behind);
        if (!state.equals(series.shownState) || freshness != series.shownFreshness) {
            series.shownState = state;
            series.shownFreshness = freshness;
            series.changeRevision = ++revision;
        }
    }

    private void changeOrAdd(String symbol, Consumer<DashboardSeries> change) {
        if (bySymbol.size() < maxSeries) {
            bySymbol.computeIfAbsent(symbol, name -> new DashboardSeries(name, historyBars));
        }
        change(symbol, change);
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
        lastRemoval = ++revision;
    }
}
