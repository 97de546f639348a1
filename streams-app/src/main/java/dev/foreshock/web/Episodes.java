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
final class Episodes {
    static final int CLOSED_KEPT = 10_000;

    /** An opening and a closing, of which either may be missing. */
    record Episode(@Nullable Alert opened, @Nullable Alert closed) {
        Alert latest() {
            return closed != null ? closed : Objects.requireNonNull(opened);
        }
    }

    /** What the overview shows of an open episode. */
    record Open(String id, AlertKind kind, @Nullable Direction direction) {}

    /** A series has at most one open episode of each kind. */
    private record Slot(String symbol, AlertKind kind) {}

    private final Map<Slot, Alert> open = new LinkedHashMap<>();
    private final Deque<Episode> closed = new ArrayDeque<>();
    private final int openKept;

    Episodes(int maxSeries) {
        openKept = maxSeries * AlertKind.values().length;
    }

    void add(Alert alert) {
        Slot slot = new Slot(alert.getSymbol(), alert.getKind());
        if (alert.getState() == AlertState.opened) {
            open.put(slot, alert);
            if (open.size() > openKept) {
                open.remove(open.keySet().iterator().next());
            }
            return;
        }
        Alert opening = open.get(slot);
        boolean paired = opening != null && opening.getId().equals(alert.getId());
        closed.addLast(new Episode(paired ? open.remove(slot) : null, alert));
        if (closed.size() > CLOSED_KEPT) {
            closed.removeFirst();
        }
    }

    int openCount() {
        return open.size();
    }

    List<Open> openOf(String symbol) {
        return Stream.of(AlertKind.values())
                .map(kind -> open.get(new Slot(symbol, kind)))
                .filter(Objects::nonNull)
                .map(alert -> new Open(alert.getId(), alert.getKind(), alert.getDirection()))
                .toList();
    }

    /** Of one series or of all: open ones first, then the newest. History that was replayed twice shows once. */
    List<Episode> list(@Nullable String symbol, int limit) {
        Map<String, Episode> byId = new LinkedHashMap<>();
        Stream.concat(closed.stream(), open.values().stream().map(alert -> new Episode(alert, null)))
                .filter(episode ->
                        symbol == null || episode.latest().getSymbol().equals(symbol))
                .forEach(episode -> byId.put(episode.latest().getId(), episode));
        return byId.values().stream()
                .sorted(Comparator.comparing((Episode episode) -> episode.closed == null)
                        .thenComparing(episode -> episode.latest().getOpenedAt())
                        .reversed())
                .limit(limit)
                .toList();
    }
}
