package dev.foreshock.web;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** The signals of one series that came before a known one. */
interface SignalArchive {
    /** Visits the newest signal and those before it, until the visitor returns false or none is left. */
    void readBackward(PublishedSignal newest, Predicate<PublishedSignal> visitor);

    /** Visits two signals that {@link #readBackward} gave, and all between them, oldest first. */
    void readForward(PublishedSignal first, PublishedSignal last, Consumer<PublishedSignal> visitor);
}
