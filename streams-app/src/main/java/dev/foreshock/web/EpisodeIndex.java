package dev.foreshock.web;

import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Direction;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open episodes and the newest closed ones. Not thread-safe. */
final class EpisodeIndex {
    static final int CLOSED_KEPT = 10_000;

    /** The alerts that opened and closed an episode. One of the two may be missing. */
    record AlertEpisode(@Nullable Alert opened, @Nullable Alert closed) {
        Alert latest() {
            return closed != null ? closed : Objects.requireNonNull(opened);
        }
    }

    /** What the overview shows of an open episode. */
    record OpenEpisodeSummary(
            String id,
            AlertKind kind,
            @Nullable Direction direction,
            @Nullable String stage) {}

    /** A series has at most one open episode of each kind. */
    private record OpenEpisodeKey(String symbol, AlertKind kind) {}

    private final Map<OpenEpisodeKey, Alert> open = new LinkedHashMap<>();
    private final Deque<AlertEpisode> closed = new ArrayDeque<>();
    private final int openKept;

    EpisodeIndex(int maxSeries) {
        openKept = maxSeries * AlertKind.values().length;
    }

    void add(Alert alert) {
        OpenEpisodeKey key = new OpenEpisodeKey(alert.getSymbol(), alert.getKind());
        if (alert.getState() == AlertState.opened) {
            open.put(key, alert);
            if (open.size() > openKept) {
                open.remove(open.keySet().iterator().next());
            }
            return;
        }
        Alert opening = open.get(key);
        boolean paired = opening != null && opening.getId().equals(alert.getId());
        closed.addLast(new AlertEpisode(paired ? open.remove(key) : null, alert));
        if (closed.size() > CLOSED_KEPT) {
            closed.removeFirst();
        }
    }

    int openCount() {
        return open.size();
    }

    List<OpenEpisodeSummary> openOf(String symbol) {
        return Stream.of(AlertKind.values())
                .map(kind -> open.get(new OpenEpisodeKey(symbol, kind)))
                .filter(Objects::nonNull)
                .map(alert ->
                        new OpenEpisodeSummary(alert.getId(), alert.getKind(), alert.getDirection(), alert.getStage()))
                .toList();
    }

    /**
     * Lists the episodes of one series, or of all if the symbol is null: open ones first, then the newest. An episode
     * that was replayed twice is listed once.
     */
    List<AlertEpisode> list(@Nullable String symbol, int limit) {
        Map<String, AlertEpisode> byId = new LinkedHashMap<>();
        Stream.concat(closed.stream(), open.values().stream().map(alert -> new AlertEpisode(alert, null)))
                .filter(episode ->
                        symbol == null || episode.latest().getSymbol().equals(symbol))
                .forEach(episode -> byId.put(episode.latest().getId(), episode));
        return byId.values().stream()
                .sorted(Comparator.comparing((AlertEpisode episode) -> episode.closed == null)
                        .thenComparing(episode -> episode.latest().getOpenedAt())
                        .reversed())
                .limit(limit)
                .toList();
    }
}
