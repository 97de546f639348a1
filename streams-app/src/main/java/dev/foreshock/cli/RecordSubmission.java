package dev.foreshock.cli;

import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.KafkaErrors;
import dev.foreshock.kafka.ProcessingBacklog;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicReader;
import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Sends records to the forecaster, waits until it has processed them, and says what it refused. */
final class RecordSubmission {
    private static final Duration NOTICE_INTERVAL = Duration.ofSeconds(5);

    private final PrintWriter err;
    private final Map<Cause, Long> refusals = new EnumMap<>(Cause.class);
    private final Map<Cause, String> examples = new EnumMap<>(Cause.class);
    private long sent;
    private long lastNotice = System.nanoTime();

    /** Passes each record to be sent to a sink. */
    interface RecordSource {
        void forEach(Consumer<SpecificRecord> sink);
    }

    private RecordSubmission(PrintWriter err) {
        this.err = err;
    }

    /**
     * Sends the records. When it waits, it throws if the forecaster refused every record, or refused any bar because of
     * its interval.
     */
    static void send(RecordSource source, Settings settings, boolean wait, PrintWriter err)
            throws InterruptedException {
        try (ClusterConnection cluster = ClusterConnection.connect(settings);
                TickSender sender = TickSender.open(settings)) {
            new RecordSubmission(err).send(source, cluster, sender, wait);
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
    }

    private void send(RecordSource source, ClusterConnection cluster, TickSender sender, boolean wait)
            throws InterruptedException {
        try (TopicReader deadLetters = new TopicReader(cluster, List.of(Topic.DEAD_LETTERS));
                ProcessingBacklog backlog = new ProcessingBacklog(cluster)) {
            deadLetters.skipToEnd();
            source.forEach(record -> {
                sender.send(record);
                sent++;
            });
            sender.flush();
            err.println(String.format(Locale.ROOT, "Sent %,d record%s.", sent, sent == 1 ? "" : "s"));
            if (!wait) {
                return;
            }
            if (!cluster.hasForecaster() || !backlog.awaitProcessed(() -> keepWaiting(cluster, backlog))) {
                err.println("No forecaster is running. The records wait in Kafka until one starts.");
                return;
            }
            countRefusals(deadLetters, sender);
        }
        reportRefusals();
    }

    private boolean keepWaiting(ClusterConnection cluster, ProcessingBacklog backlog) {
        if (System.nanoTime() - lastNotice > NOTICE_INTERVAL.toNanos()) {
            err.println(
                    String.format(Locale.ROOT, "Waiting for the forecaster: %,d records to go.", backlog.records()));
            lastNotice = System.nanoTime();
        }
        return cluster.hasForecaster();
    }

    private void countRefusals(TopicReader deadLetters, TickSender sender) {
        Map<TopicPartition, Long> ends = deadLetters.endOffsets();
        while (!deadLetters.hasReached(ends)) {
            for (SpecificRecord record : deadLetters.poll()) {
                if (record instanceof DeadLetter letter
                        && sender.isWithinSentOffsets(letter.getTopic(), letter.getPartition(), letter.getOffset())) {
                    refusals.merge(letter.getCause(), 1L, Long::sum);
                    examples.putIfAbsent(letter.getCause(), letter.getMessage());
                }
            }
        }
    }

    private void reportRefusals() {
        long refused = refusals.values().stream().mapToLong(Long::longValue).sum();
        if (refused == 0) {
            err.println("The forecaster has processed all that was sent.");
            return;
        }
        StringBuilder summary = new StringBuilder(String.format(
                Locale.ROOT, "The forecaster refused %,d of them; 'foreshock tail dead-letters' lists each.", refused));
        refusals.forEach((cause, count) -> summary.append(
                String.format(Locale.ROOT, "%n  %,d %s, such as: %s", count, cause, examples.get(cause))));
        if (refused >= sent || refusals.containsKey(Cause.interval)) {
            throw new InputException(summary.toString());
        }
        err.println(summary);
    }
}
