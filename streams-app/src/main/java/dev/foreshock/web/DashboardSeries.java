package dev.foreshock.web;

import dev.foreshock.records.Status;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The newest records of one series, and its latest bars. Records of different topics may come in any order, and those
 * of the backfill come newest first. Forecasts and models stay encoded until they are requested. Not thread-safe.
 */
final class DashboardSeries {
    /** Kafka keeps a tombstone for a day by default, so a younger deletion is always found. */
    private static final long TOMBSTONE_LIFE = Duration.ofHours(1).toMillis();

    private record Publication(long publishedAt, long barEnd) {}

    final String symbol;
    final SeriesHistory history;

    /** What the browsers were last told. The freshness is null if they were told nothing, or that the series is gone. */
    String shownState = "";

    @Nullable
    Freshness shownFreshness;

    long changeRevision;
    long lastRecordRevision;

    private @Nullable PublishedSignal newest;
    /** The last signal before a pause of half a bar or more, from which the pace of the bars is measured. */
    private @Nullable Publication beforePause;

    private byte @Nullable [] forecast;
    private byte @Nullable [] model;
    /** When the models topic's newest record was published, if that is the tombstone of a reset or a removal. */
    private long deletedAt = -1;

    DashboardSeries(String symbol, int bars) {
        this.symbol = symbol;
        history = new SeriesHistory(bars);
    }

    void addSignal(PublishedSignal published) {
        if (newest != null) {
            notePause(newest, published);
        }
        newest = published;
        history.append(published);
    }

    void addOlderSignal(PublishedSignal published) {
        if (newest == null) {
            newest = published;
        } else if (beforePause == null) {
            notePause(published, newest);
        }
        history.prepend(published);
    }

    void setForecast(byte[] encoded) {
        forecast = encoded;
    }

    /** Takes the newest record of the models topic, in which a null value says that the series was deleted. */
    void setModel(byte @Nullable [] encoded, long publishedAt) {
        model = encoded;
        deletedAt = encoded == null ? publishedAt : -1;
    }

    boolean hasForecastRecord() {
        return forecast != null;
    }

    boolean hasModelRecord() {
        return model != null || deletedAt >= 0;
    }

    /**
     * Takes the news that the models topic has no record of this series. Every live bar writes one and compaction keeps
     * the last, so if the series was live, it has been deleted and its tombstone has expired.
     */
    void noteNoModelRecord(long now) {
        if (newest != null && isLive() && now - newest.publishedAt() > TOMBSTONE_LIFE) {
            deletedAt = newest.publishedAt();
        }
    }

    /** Returns the newest signal, or null if there is none or the series has been deleted since. */
    @Nullable
    PublishedSignal signal() {
        if (newest == null) {
            return null;
        }
        // Within one millisecond, a live signal cannot have followed the tombstone, since its model would have too.
        boolean deleted = deletedAt > newest.publishedAt() || (deletedAt == newest.publishedAt() && isLive());
        return deleted ? null : newest;
    }

    Freshness freshness(PublishedSignal signal, long now, boolean backlog) {
        boolean paced = beforePause != null
                && signal.barEnd() > beforePause.barEnd()
                && signal.barEnd() - beforePause.barEnd() <= 2 * (signal.publishedAt() - beforePause.publishedAt());
        return Freshness.of(signal, paced, now, backlog);
    }

    boolean isForecast() {
        // A live signal of format 1 has a forecast, but does not repeat it.
        return isLive() || (newest != null && newest.signal().getNextClose() != null);
    }

    byte @Nullable [] forecast() {
        return isForecast() ? forecast : null;
    }

    byte @Nullable [] model() {
        return isLive() ? model : null;
    }

    private void notePause(PublishedSignal earlier, PublishedSignal later) {
        if (2 * (later.publishedAt() - earlier.publishedAt()) >= later.barLength()) {
            beforePause = new Publication(earlier.publishedAt(), earlier.barEnd());
        }
    }

    private boolean isLive() {
        return newest != null && newest.signal().getStatus() == Status.live;
    }
}
