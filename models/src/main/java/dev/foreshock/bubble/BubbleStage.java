package dev.foreshock.bubble;

import java.util.Locale;

/** How far a series is on the way to a bubble alert. */
public enum BubbleStage {
    NONE,
    /** The price has run far, or a detector is near its threshold. */
    WATCH,
    /** A detector has opened an episode, which is still open. */
    ALERT;

    public static BubbleStage of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }

    /** Returns the name that the records give it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
