package dev.foreshock.topology;

import dev.foreshock.state.BarState;
import dev.foreshock.state.Envelope;
import dev.foreshock.state.QueueEnds;
import dev.foreshock.state.QueuedBar;
import dev.foreshock.state.StoredSeries;
import dev.foreshock.state.TableChunk;
import dev.foreshock.state.WindowChunk;
import dev.foreshock.wire.SingleObjectCodec;

/** Every record of the internal topics and stores. */
final class StateFormats {
    static final SingleObjectCodec<Envelope> ENVELOPE = new SingleObjectCodec<>(Envelope.class);
    static final SingleObjectCodec<BarState> BARS = new SingleObjectCodec<>(BarState.class);
    static final SingleObjectCodec<StoredSeries> SERIES = new SingleObjectCodec<>(StoredSeries.class);
    static final SingleObjectCodec<WindowChunk> CHUNK = new SingleObjectCodec<>(WindowChunk.class);
    static final SingleObjectCodec<TableChunk> TABLE_CHUNK = new SingleObjectCodec<>(TableChunk.class);
    static final SingleObjectCodec<QueueEnds> QUEUE = new SingleObjectCodec<>(QueueEnds.class);
    static final SingleObjectCodec<QueuedBar> QUEUED = new SingleObjectCodec<>(QueuedBar.class);

    private StateFormats() {}
}
