package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Counts the dead letters by cause, and keeps the newest of each. The cause that holds the most gives up its oldest, so
 * a flood of one cause leaves the others on the page. Dead letters may be added in any order.
 */
final class RecentDeadLetters {
    static final int KEPT = 200;
    private static final int PAYLOAD_BYTES = 400;

    record DeadLetterSummary(
            String receivedAt,
            String topic,
            int partition,
            long offset,
            @Nullable String symbol,
            Cause cause,
            String message,
            @Nullable String key,
            String payload) {}

    private record TimedDeadLetter(long timestamp, long arrival, DeadLetter letter) {}

    private static final Comparator<TimedDeadLetter> OLDEST_FIRST = Comparator.comparingLong(TimedDeadLetter::timestamp)
            .thenComparingLong(timed -> timed.letter().getOffset())
            .thenComparingLong(TimedDeadLetter::arrival);

    private final Map<Cause, Queue<TimedDeadLetter>> byCause = new EnumMap<>(Cause.class);
    private final Map<Cause, Long> counts = new EnumMap<>(Cause.class);
    private long revision;

    synchronized void add(DeadLetter letter, long timestamp) {
        counts.merge(letter.getCause(), 1L, Long::sum);
        byCause.computeIfAbsent(letter.getCause(), cause -> new PriorityQueue<>(OLDEST_FIRST))
                .add(new TimedDeadLetter(timestamp, ++revision, letter));
        if (revision > KEPT) {
            Collections.max(byCause.values(), Comparator.comparingInt(Queue::size))
                    .remove();
        }
    }

    synchronized List<DeadLetterSummary> newestFirst() {
        return byCause.values().stream()
                .flatMap(Queue::stream)
                .sorted(OLDEST_FIRST.reversed())
                .map(RecentDeadLetters::summary)
                .toList();
    }

    synchronized int size() {
        return (int) Math.min(revision, KEPT);
    }

    /** Returns how many dead letters of each cause were added, whether they are still kept or not. */
    synchronized Map<Cause, Long> counts() {
        return new EnumMap<>(counts);
    }

    synchronized long revision() {
        return revision;
    }

    private static DeadLetterSummary summary(TimedDeadLetter timed) {
        DeadLetter letter = timed.letter();
        ByteBuffer key = letter.getKey();
        return new DeadLetterSummary(
                Instant.ofEpochMilli(timed.timestamp()).toString(),
                letter.getTopic(),
                letter.getPartition(),
                letter.getOffset(),
                letter.getSymbol(),
                letter.getCause(),
                letter.getMessage(),
                key == null ? null : readable(key),
                readable(letter.getPayload()));
    }

    private static String readable(ByteBuffer payload) {
        ByteBuffer start = payload.slice().limit(Math.min(payload.remaining(), PAYLOAD_BYTES));
        String text = UTF_8.decode(start).toString().replaceAll("\\s", " ").replaceAll("\\p{C}", "\uFFFD");
        return payload.remaining() > PAYLOAD_BYTES ? text + "…" : text;
    }
}
