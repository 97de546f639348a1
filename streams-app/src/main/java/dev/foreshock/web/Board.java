package dev.foreshock.web;

import com.fasterxml.jackson.databind.JsonNode;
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
 * What the page shows of every series, in bounded memory. Each change raises a revision, so a browser asks for what is
 * new since its own and nothing is queued for it. Forecasts and models stay encoded until someone looks at them.
 */
final class Board {
    /** The series that changed; all of them when {@code complete}, which also tells that others are gone. */
    record Changes(long revision, boolean complete, List<Summary> series) {}

    record Detail(
            Summary summary,
            Signal signal,
            JsonNode history,
            Optional<byte[]> forecast,
            Optional<byte[]> model,
            List<Episodes.Episode> episodes) {}

    private static final class Series {
        final String symbol;
        final History history;

        @Nullable
        Signal signal;

        byte @Nullable [] forecast;
        byte @Nullable [] model;
        String state = "";
        long changed;
        long heard;

        Series(String symbol, int bars) {
            this.symbol = symbol;
            history = new History(bars);
        }

        boolean isLive() {
            return signal != null && signal.getStatus() == Status.live;
        }
    }

    private final Map<String, Series> all = new HashMap<>();
    private final Episodes episodes;
    private final int historyBars;
    private final int maxSeries;
    private final InstantSource clock;
    private long revision = 1;
    private long lastEviction = 1;
    private long alertRevision;

    Board(int historyBars, int maxSeries, InstantSource clock) {
        this.historyBars = historyBars;
        this.maxSeries = maxSeries;
        this.clock = clock;
        episodes = new Episodes(maxSeries);
    }

    synchronized void addSignal(Signal signal) {
        Series series = heardFrom(signal.getSymbol());
        series.signal = signal;
        series.history.append(signal);
    }

    synchronized void addForecast(String symbol, byte[] encoded) {
        heardFrom(symbol).forecast = encoded;
    }

    synchronized void addModel(String symbol, byte[] encoded) {
        heardFrom(symbol).model = encoded;
    }

    synchronized void addAlert(Alert alert) {
        episodes.add(alert);
        alertRevision++;
        change(alert.getSymbol(), series -> {});
    }

    synchronized boolean wantsOlderSignal(String symbol) {
        Series series = all.get(symbol);
        return series == null ? all.size() < maxSeries : series.history.wantsOlder();
    }

    /** Takes signals from before the start, newest first. */
    synchronized void addOlderSignal(Signal signal) {
        if (all.size() < maxSeries) {
            all.computeIfAbsent(signal.getSymbol(), symbol -> new Series(symbol, historyBars));
        }
        change(signal.getSymbol(), series -> {
            series.signal = series.signal == null ? signal : series.signal;
            series.history.prepend(signal);
        });
    }

    synchronized boolean lacksForecasts() {
        return all.values().stream().anyMatch(series -> series.isLive() && series.forecast == null);
    }

    synchronized void addOlderForecast(String symbol, byte[] encoded) {
        change(symbol, series -> series.forecast = series.forecast == null ? encoded : series.forecast);
    }

    synchronized boolean lacksModels() {
        return all.values().stream().anyMatch(series -> series.isLive() && series.model == null);
    }

    synchronized void addOlderModel(String symbol, byte[] encoded) {
        change(symbol, series -> series.model = series.model == null ? encoded : series.model);
    }

    /** Since revision 0, that is everything. */
    synchronized Changes changesSince(long seen) {
        Instant now = clock.instant();
        boolean complete = seen < lastEviction;
        List<Summary> changed = new ArrayList<>();
        for (Series series : all.values()) {
            Signal signal = series.signal;
            if (signal == null) {
                continue;
            }
            // Going stale is the one change that no record announces.
            String state = Summary.state(signal, now);
            if (!state.equals(series.state)) {
                series.state = state;
                series.changed = ++revision;
            }
            if (complete || series.changed > seen) {
                changed.add(Summary.of(signal, series.history, episodes.openOf(series.symbol), now));
            }
        }
        changed.sort(Comparator.comparing(Summary::symbol));
        return new Changes(revision, complete, changed);
    }

    synchronized Optional<Detail> detail(String symbol) {
        Series series = all.get(symbol);
        if (series == null || series.signal == null) {
            return Optional.empty();
        }
        return Optional.of(new Detail(
                Summary.of(series.signal, series.history, episodes.openOf(symbol), clock.instant()),
                series.signal,
                series.history.toJson(),
                Optional.ofNullable(series.isLive() ? series.forecast : null),
                Optional.ofNullable(series.isLive() ? series.model : null),
                episodes.list(symbol, historyBars)));
    }

    synchronized List<Episodes.Episode> episodes(@Nullable String symbol, int limit) {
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
        return all.values().stream()
                .filter(series -> series.signal != null
                        && Summary.state(series.signal, now).equals(state))
                .count();
    }

    private void change(String symbol, Consumer<Series> change) {
        Series series = all.get(symbol);
        if (series != null) {
            change.accept(series);
            series.changed = ++revision;
        }
    }

    private Series heardFrom(String symbol) {
        if (all.size() >= maxSeries && !all.containsKey(symbol)) {
            evict();
        }
        Series series = all.computeIfAbsent(symbol, name -> new Series(name, historyBars));
        series.changed = ++revision;
        series.heard = revision;
        return series;
    }

    // A tenth at once, since every eviction sends each browser the whole list.
    private void evict() {
        all.values().stream()
                .sorted(Comparator.comparingLong(series -> series.heard))
                .limit(Math.max(1, maxSeries / 10))
                .toList()
                .forEach(series -> all.remove(series.symbol));
        lastEviction = ++revision;
    }
}
