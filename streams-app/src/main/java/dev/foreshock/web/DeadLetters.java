package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The newest dead letters, with their payloads as short readable text. */
final class DeadLetters {
    static final int KEPT = 200;
    private static final int PAYLOAD_BYTES = 400;

    record Letter(
            String receivedAt,
            String topic,
            int partition,
            long offset,
            @Nullable String symbol,
            Cause cause,
            String message,
            String payload) {}

    private record Entry(long timestamp, long arrival, Letter letter) {}

    // By time, since after a start the partitions arrive one after another.
    private static final Comparator<Entry> OLDEST_FIRST =
            Comparator.comparingLong(Entry::timestamp).thenComparingLong(Entry::arrival);

    private final Queue<Entry> entries = new PriorityQueue<>(OLDEST_FIRST);
    private long revision;

    synchronized void add(DeadLetter dead, long timestamp) {
        Letter letter = new Letter(
                Instant.ofEpochMilli(timestamp).toString(),
                dead.getTopic(),
                dead.getPartition(),
                dead.getOffset(),
                dead.getSymbol(),
                dead.getCause(),
                dead.getMessage(),
                readable(dead.getPayload()));
        entries.add(new Entry(timestamp, ++revision, letter));
        if (entries.size() > KEPT) {
            entries.remove();
        }
    }

    synchronized List<Letter> newestFirst() {
        return entries.stream()
                .sorted(OLDEST_FIRST.reversed())
                .map(Entry::letter)
                .toList();
    }

    synchronized int size() {
        return entries.size();
    }

    synchronized long revision() {
        return revision;
    }

    private static String readable(ByteBuffer payload) {
        ByteBuffer start = payload.slice().limit(Math.min(payload.remaining(), PAYLOAD_BYTES));
        String text = UTF_8.decode(start).toString().replaceAll("\\s", " ").replaceAll("\\p{C}", "\uFFFD");
        return payload.remaining() > PAYLOAD_BYTES ? text + "…" : text;
    }
}
