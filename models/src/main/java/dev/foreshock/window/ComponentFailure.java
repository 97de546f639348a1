package dev.foreshock.window;

import java.util.Locale;
import java.util.Objects;

/** An exception of one member, test or detector, or of the engine as a whole, on one bar. */
public record ComponentFailure(Component component, String id, RuntimeException cause) {
    /** The kinds of thing that can fail apart from each other. */
    public enum Component {
        ENGINE,
        MEMBER,
        TEST,
        DETECTOR;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns what failed, as in "member mar". */
    public String subject() {
        return component == Component.ENGINE ? component.label() : component.label() + " " + id;
    }

    /** Returns the cause in words. */
    public String reason() {
        return Objects.requireNonNullElseGet(cause.getMessage(), cause::toString);
    }
}
