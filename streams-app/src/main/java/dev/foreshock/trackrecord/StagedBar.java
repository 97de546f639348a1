package dev.foreshock.trackrecord;

import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.engine.StepResult;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Signal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One bar as the track record needs it.
 *
 * @param stage null unless the series is live
 * @param upward the direction of the run that gives the stage
 * @param opened the id of the bubble episode that the bar opened
 */
public record StagedBar(
        Instant time,
        double close,
        @Nullable BubbleStage stage,
        boolean upward,
        @Nullable String opened) {
    public static StagedBar of(StepResult step) {
        Signal signal = step.signal();
        BubbleWatch bubble = signal.getBubble();
        if (bubble == null) {
            return new StagedBar(signal.getTime(), signal.getPrice(), null, false, null);
        }
        return new StagedBar(
                signal.getTime(),
                signal.getPrice(),
                BubbleStage.of(bubble.getStage()),
                Direction.up.name().equals(bubble.getDirection()),
                step.alerts().stream()
                        .filter(alert -> alert.getKind() == AlertKind.bubble && alert.getState() == AlertState.opened)
                        .map(Alert::getId)
                        .findFirst()
                        .orElse(null));
    }

    BubbleStage upwardStage() {
        return stage != null && upward ? stage : BubbleStage.NONE;
    }
}
