package dev.foreshock.cli;

import dev.foreshock.kafka.Backlog;
import dev.foreshock.kafka.Cluster;
import dev.foreshock.kafka.Failures;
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
final class Delivery {
    private static final Duration NOTICE_SPACING = Duration.ofSeconds(5);

    private final PrintWriter err;
    private final Map<Cause, Long> refusals = new EnumMap<>(Cause.class);
    private final Map<Cause, String> examples = new EnumMap<>(Cause.class);
    private long sent;
    private long lastNotice = System.nanoTime();

    /** Hands each of its records to a sink. */
    interface Source {
        void forEach(Consumer<SpecificRecord> sink);
    }

    private Delivery(PrintWriter err) {
        this.err = err;
    }

    /** Throws if the forecaster refused every record, or bars for their length. */
    static void send(Source source, Settings settings, boolean wait, PrintWriter err) throws InterruptedException {
        try (Cluster cluster = Cluster.connect(settings);
                TickSender sender = TickSender.open(settings)) {
            new Delivery(err).send(source, cluster, sender, wait);
        } catch (KafkaException e) {
            throw Failures.explain(e, settings);
        }
    }

    private void send(Source source, Cluster cluster, TickSender sender, boolean wait) throws InterruptedException {
        try (TopicReader deadLetters = new TopicReader(cluster, List.of(Topic.DEAD_LETTERS));
                Backlog backlog = new Backlog(cluster)) {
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
            if (!cluster.hasForecaster() || !backlog.awaitProcessed(() -> waitOn(cluster, backlog))) {
                err.println("No forecaster is running. The records wait in Kafka until one starts.");
                return;
            }
            collect(deadLetters, sender);
        }
        report();
    }

    private boolean waitOn(Cluster cluster, Backlog backlog) {
        if (System.nanoTime() - lastNotice > NOTICE_SPACING.toNanos()) {
            err.println(
                    String.format(Locale.ROOT, "Waiting for the forecaster: %,d records to go.", backlog.records()));
            lastNotice = System.nanoTime();
        }
        return cluster.hasForecaster();
    }

    private void collect(TopicReader deadLetters, TickSender sender) {
        Map<TopicPartition, Long> ends = deadLetters.ends();
        while (!deadLetters.hasReached(ends)) {
            for (SpecificRecord record : deadLetters.poll()) {
                if (record instanceof DeadLetter letter
                        && sender.spans(letter.getTopic(), letter.getPartition(), letter.getOffset())) {
                    refusals.merge(letter.getCause(), 1L, Long::sum);
                    examples.putIfAbsent(letter.getCause(), letter.getMessage());
                }
            }
        }
    }

    private void report() {
        long refused = refusals.values().stream().mapToLong(Long::longValue).sum();
        if (refused == 0) {
            err.println("The forecaster has processed all that was sent.");
            return;
        }
        StringBuilder account = new StringBuilder(String.format(
                Locale.ROOT, "The forecaster refused %,d of them; 'foreshock tail dead-letters' lists each.", refused));
        refusals.forEach((cause, count) -> account.append(
                String.format(Locale.ROOT, "%n  %,d %s, such as: %s", count, cause, examples.get(cause))));
        if (refused >= sent || refusals.containsKey(Cause.interval)) {
            throw new InputException(account.toString());
        }
        err.println(account);
    }
}
