package dev.foreshock.topology;

import dev.foreshock.engine.SeriesState;
import dev.foreshock.window.RowBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the states of a task's series as objects. A series is written once for each commit, however many bars it took. One
 * that is catching up also stays between commits, as far as there is room, while a live one is read again for its next bar.
 */
final class SeriesCache {
    /** A state takes about this much beside its window: its fits, weights and filter tables. */
    private static final int BYTES_BESIDE_WINDOW = 12_000;

    private final SeriesStore store;
    private final long capacityBytes;

    /** The states as the store has them, the least recently used first. */
    private final Map<String, SeriesState> saved = new LinkedHashMap<>(16, 0.75f, true);

    private final Map<String, SeriesState> unsaved = new LinkedHashMap<>();
    private final Set<String> catchingUp = new HashSet<>();
    private long savedBytes;

    SeriesCache(SeriesStore store, long capacityBytes) {
        this.store = store;
        this.capacityBytes = capacityBytes;
    }

    Optional<SeriesState> read(String series) {
        SeriesState state = unsaved.get(series);
        return state != null ? Optional.of(state) : saved(series);
    }

    /** Takes the new state of a series. The caller must {@link #save} it before the next commit. */
    void put(String series, SeriesState state, boolean warmingUp) {
        if (unsaved.put(series, state) != null || warmingUp) {
            catchingUp.add(series);
        }
    }

    void delete(String series) {
        unsaved.remove(series);
        saved(series).ifPresent(state -> store.delete(series, state));
        forget(series);
    }

    /** Writes the states that have changed, and then drops what exceeds the capacity. */
    void save() {
        unsaved.forEach((series, state) -> {
            store.write(series, saved(series).orElse(SeriesState.INITIAL), state);
            if (catchingUp.contains(series)) {
                remember(series, state);
            } else {
                forget(series);
            }
        });
        unsaved.clear();
        catchingUp.clear();
        // Series take their bars in turn, so the one that was used last is the one that is needed again last.
        List<String> newestLast = savedBytes > capacityBytes ? new ArrayList<>(saved.keySet()) : List.of();
        for (int i = newestLast.size() - 1; savedBytes > capacityBytes; i--) {
            forget(newestLast.get(i));
        }
    }

    private Optional<SeriesState> saved(String series) {
        SeriesState known = saved.get(series);
        if (known != null) {
            return Optional.of(known);
        }
        Optional<SeriesState> read = store.read(series);
        read.ifPresent(state -> remember(series, state));
        return read;
    }

    private void remember(String series, SeriesState state) {
        forget(series);
        saved.put(series, state);
        savedBytes += bytes(state);
    }

    private void forget(String series) {
        SeriesState state = saved.remove(series);
        savedBytes -= state == null ? 0 : bytes(state);
    }

    private static long bytes(SeriesState state) {
        long bytes = BYTES_BESIDE_WINDOW;
        for (RowBlock block : state.window().blocks()) {
            bytes += Double.BYTES
                    * (block.end() - block.start())
                    * block.columns().size();
        }
        return bytes;
    }
}
