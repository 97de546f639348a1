package dev.foreshock.topology;

import dev.foreshock.state.BarState;
import dev.foreshock.state.Envelope;
import dev.foreshock.state.QueueEnds;
import dev.foreshock.state.QueuedBar;
import dev.foreshock.state.StoredSeries;
import dev.foreshock.state.WindowChunk;
import dev.foreshock.wire.SingleObject;

/** Every record of the internal topics and stores. */
final class StateFormats {
    static final SingleObject<Envelope> ENVELOPE = new SingleObject<>(Envelope.class);
    static final SingleObject<BarState> BARS = new SingleObject<>(BarState.class);
    static final SingleObject<StoredSeries> SERIES = new SingleObject<>(StoredSeries.class);
    static final SingleObject<WindowChunk> CHUNK = new SingleObject<>(WindowChunk.class);
    static final SingleObject<QueueEnds> QUEUE = new SingleObject<>(QueueEnds.class);
    static final SingleObject<QueuedBar> QUEUED = new SingleObject<>(QueuedBar.class);

    private StateFormats() {}
}
