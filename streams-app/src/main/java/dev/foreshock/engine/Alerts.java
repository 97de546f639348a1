package dev.foreshock.engine;

import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Direction;
import dev.foreshock.state.EngineState;
import dev.foreshock.state.StoredBubble;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the alerts of one series on one bar. */
record Alerts(String series, Bar bar) {
    String id(AlertKind kind, Instant openedAt) {
        return series + ":" + kind + ":" + openedAt;
    }

    Alert opened(AlertKind kind, @Nullable Direction direction, String message) {
        return alert(kind, AlertState.opened, direction, bar.getTime(), message);
    }

    Alert closed(StoredBubble bubble, String message) {
        return alert(
                AlertKind.bubble,
                AlertState.closed,
                bubble.getUpward() ? Direction.up : Direction.down,
                bubble.getOpenedAt(),
                message);
    }

    Alert closedPredictability(Instant openedAt, String message) {
        return alert(AlertKind.predictability, AlertState.closed, null, openedAt, message);
    }

    /** Of every episode that is open in the state. */
    List<Alert> closeAll(EngineState state, String message) {
        List<Alert> alerts = new ArrayList<>();
        StoredBubble bubble = Memories.openBubble(state);
        if (bubble != null) {
            alerts.add(closed(bubble, message));
        }
        if (state.getPredictableSince() != null) {
            alerts.add(closedPredictability(state.getPredictableSince(), message));
        }
        return alerts;
    }

    private Alert alert(
            AlertKind kind, AlertState state, @Nullable Direction direction, Instant openedAt, String message) {
        return new Alert(
                id(kind, openedAt),
                series,
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                bar.getClose(),
                kind,
                state,
                direction,
                openedAt,
                message,
                List.of(),
                Map.of(),
                null,
                null,
                null,
                null);
    }
}
