package dev.foreshock.web;

import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Signal;
import dev.foreshock.trackrecord.EpisodeOutcome;
import dev.foreshock.trackrecord.TrackRecord;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Measures what the closes did after bubble episodes opened, as the backtest does. Thread-safe. */
final class EpisodeOutcomes {
    /** The OpenAPI file explains the fields. */
    record OutcomeResponse(
            String id,
            int bars,
            boolean complete,
            double furtherRise,
            int barsToPeak,
            double deepestFall,
            int barsToTrough) {}

    private record OutcomeKey(Alert opening, long historyRevision) {}

    private final SignalArchive archive;

    /** Results that cannot change until a reset. They spare a long reading of the topic on each visit to a page. */
    private final Map<OutcomeKey, Optional<OutcomeResponse>> settled =
            Collections.synchronizedMap(new LinkedHashMap<>() {
                @Override
                protected boolean removeEldestEntry(Map.Entry<OutcomeKey, Optional<OutcomeResponse>> eldest) {
                    return size() > EpisodeIndex.CLOSED_KEPT;
                }
            });

    EpisodeOutcomes(SignalArchive archive) {
        this.archive = archive;
    }

    /** An episode is left out if the archive lacks its opening bar, or if the price then was not above zero. */
    List<OutcomeResponse> of(DashboardState.SeriesSnapshot series) {
        PublishedSignal newest = series.signal();
        List<Alert> openings = series.episodes().stream()
                .map(EpisodeIndex.AlertEpisode::opened)
                .filter(Objects::nonNull)
                .filter(alert -> alert.getKind() == AlertKind.bubble && alert.getPrice() > 0)
                .toList();
        Map<Alert, Optional<OutcomeResponse>> found = new HashMap<>();
        NavigableMap<Instant, Alert> wanted = new TreeMap<>();
        for (Alert opening : openings) {
            Optional<OutcomeResponse> known = settled.get(new OutcomeKey(opening, series.historyRevision()));
            if (known != null) {
                found.put(opening, known);
            } else if (!opening.getTime().isAfter(newest.signal().getTime())) {
                wanted.put(opening.getTime(), opening);
            }
        }
        if (!wanted.isEmpty()) {
            found.putAll(measure(wanted, newest));
        }
        for (Alert opening : wanted.values()) {
            Optional<OutcomeResponse> outcome = found.getOrDefault(opening, Optional.empty());
            if (outcome.map(OutcomeResponse::complete).orElse(true)) {
                settled.put(new OutcomeKey(opening, series.historyRevision()), outcome);
            }
        }
        return openings.stream()
                .flatMap(opening -> found.getOrDefault(opening, Optional.empty()).stream())
                .toList();
    }

    private Map<Alert, Optional<OutcomeResponse>> measure(NavigableMap<Instant, Alert> wanted, PublishedSignal newest) {
        Map<Alert, Optional<OutcomeResponse>> found = new HashMap<>();
        Deque<Double> closes = new ArrayDeque<>();
        ArchivedRange.readBackToFirstBar(archive, newest, published -> {
            Signal signal = published.signal();
            closes.addFirst(signal.getPrice());
            if (closes.size() > TrackRecord.SPAN + 1) {
                closes.removeLast();
            }
            Alert opening = wanted.get(signal.getTime());
            // Another price at that time means that the history was replaced after the episode.
            if (opening != null && opening.getPrice() == signal.getPrice()) {
                found.put(opening, Optional.of(outcome(opening, closes)));
            }
            return signal.getTime().isAfter(wanted.firstKey());
        });
        return found;
    }

    private static OutcomeResponse outcome(Alert opening, Deque<Double> closes) {
        EpisodeOutcome outcome =
                EpisodeOutcome.of(closes.stream().mapToDouble(close -> close).toArray(), 0, closes.size() - 1);
        return new OutcomeResponse(
                opening.getId(),
                outcome.bars(),
                outcome.bars() == TrackRecord.SPAN,
                outcome.furtherRise(),
                outcome.barsToPeak(),
                outcome.deepestFall(),
                outcome.barsToTrough());
    }
}
