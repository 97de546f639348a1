package dev.foreshock.web;

import dev.foreshock.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The signals of one series in a list, whose indices are their offsets. */
final class MemoryArchive implements SignalArchive {
    final List<PublishedSignal> signals = new ArrayList<>();
    int backwardReads;

    PublishedSignal add(Signal signal) {
        PublishedSignal published = new PublishedSignal(signal, 0, signals.size(), 0);
        signals.add(published);
        return published;
    }

    @Override
    public void readBackward(PublishedSignal newest, Predicate<PublishedSignal> visitor) {
        backwardReads++;
        boolean more = visitor.test(newest);
        for (int offset = (int) newest.offset() - 1; more && offset >= 0; offset--) {
            more = visitor.test(signals.get(offset));
        }
    }

    @Override
    public void readForward(PublishedSignal first, PublishedSignal last, Consumer<PublishedSignal> visitor) {
        for (int offset = (int) first.offset(); offset < last.offset(); offset++) {
            visitor.accept(signals.get(offset));
        }
        visitor.accept(last);
    }
}
