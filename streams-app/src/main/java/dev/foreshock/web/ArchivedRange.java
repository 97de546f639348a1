package dev.foreshock.web;

import dev.foreshock.records.Signal;
import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A series' bars within a range of time, as far as the archive has them. It holds only the two ends in memory. */
final class ArchivedRange {
    private final SignalArchive archive;
    private final Instant from;
    /** The first signal to read, which is the one before the range if there is one. */
    private @Nullable PublishedSignal first;

    private @Nullable PublishedSignal last;
    private int bars;

    private ArchivedRange(SignalArchive archive, Instant from) {
        this.archive = archive;
        this.from = from;
    }

    /** Finds the bars that start at or after {@code from} and before {@code to}. */
    static ArchivedRange find(SignalArchive archive, PublishedSignal newest, Instant from, Instant to) {
        ArchivedRange range = new ArchivedRange(archive, from);
        readBackToFirstBar(archive, newest, published -> {
            Instant time = published.signal().getTime();
            range.first = published;
            if (!time.isBefore(from) && time.isBefore(to) && range.bars++ == 0) {
                range.last = published;
            }
            return !time.isBefore(from);
        });
        return range;
    }

    /** Reads backward, and stops where the series last started afresh. The signals before that describe another past. */
    static void readBackToFirstBar(SignalArchive archive, PublishedSignal newest, Predicate<PublishedSignal> visitor) {
        Instant[] later = {Instant.MAX};
        archive.readBackward(newest, published -> {
            Instant time = published.signal().getTime();
            boolean inOrder = time.isBefore(later[0]);
            later[0] = time;
            return inOrder && visitor.test(published) && !published.startsWindow();
        });
    }

    int bars() {
        return bars;
    }

    /** Visits each bar's signal, oldest first, together with the signal of the bar before if the archive has that. */
    void forEach(BiConsumer<Signal, @Nullable Signal> visitor) {
        if (first == null || last == null) {
            return;
        }
        @Nullable Signal[] before = {null};
        archive.readForward(first, last, published -> {
            if (!published.signal().getTime().isBefore(from)) {
                visitor.accept(published.signal(), before[0]);
            }
            before[0] = published.signal();
        });
    }
}
