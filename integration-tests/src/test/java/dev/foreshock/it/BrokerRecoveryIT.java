package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedded broker finishes a commit that a kill interrupted. */
@Tag("faults")
class BrokerRecoveryIT {
    private static final String TOPIC = "prices";
    private static final String TRANSACTIONAL_ID = "writer";
    private static final String FIRST_SEGMENT = "00000000000000000000.log";
    private static final List<TopicPartition> PARTITIONS = IntStream.range(0, 40)
            .mapToObj(number -> new TopicPartition(TOPIC, number))
            .toList();

    @TempDir
    Path folder;

    @Test
    void shouldDeliverATransactionThatWasCommittedButHadNoMarkersYet() throws Exception {
        Path killed = folder.resolve("killed");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("running"), 0)) {
            commitOneRecordToEachPartition(broker);
            // The files of a running broker are what a kill leaves behind.
            copy(folder.resolve("running"), killed);
        }
        // A commit writes its decision, then a marker to each partition, then its completion. Only the decision stays.
        removeLastBatch(killed.resolve("__transaction_state-0"));
        for (TopicPartition partition : PARTITIONS) {
            removeLastBatch(killed.resolve(partition.toString()));
        }

        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, 0);
                Admin admin = Admin.create(ClientProperties.admin(settings(broker)));
                KafkaConsumer<String, byte[]> consumer =
                        new KafkaConsumer<>(ClientProperties.consumer(settings(broker)))) {
            awaitCompletedCommit(admin);
            consumer.assign(PARTITIONS);
            List<String> keys = new ArrayList<>();

            await().atMost(ChildProcess.PATIENCE).pollInSameThread().untilAsserted(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> keys.add(record.key()));
                assertThat(keys)
                        .containsExactlyInAnyOrderElementsOf(PARTITIONS.stream()
                                .map(TopicPartition::toString)
                                .toList());
            });
        }
    }

    @Test
    void shouldStartAfterBeingKilledBeforeItHadRegistered() throws Exception {
        Path running = folder.resolve("running");
        Path killed = folder.resolve("killed");
        Files.createDirectories(killed.resolve("__cluster_metadata-0"));
        EmbeddedBroker.start(running, 0).close();
        // These files are what formatting writes, before the first start.
        for (String name :
                List.of("meta.properties", "__cluster_metadata-0/00000000000000000000-0000000000.checkpoint")) {
            Files.copy(running.resolve(name), killed.resolve(name));
        }

        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, 0);
                Admin admin = Admin.create(ClientProperties.admin(settings(broker)))) {
            assertThat(admin.describeCluster().nodes().get()).hasSize(1);
        }
    }

    private static Settings settings(EmbeddedBroker broker) {
        return Settings.load(null, Map.of(), List.of("kafka.bootstrap.servers=" + broker.address()));
    }

    private static void commitOneRecordToEachPartition(EmbeddedBroker broker)
            throws ExecutionException, InterruptedException {
        Map<String, Object> transactional = ClientProperties.producer(settings(broker));
        transactional.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, TRANSACTIONAL_ID);
        try (Admin admin = Admin.create(ClientProperties.admin(settings(broker)));
                KafkaProducer<String, byte[]> producer = new KafkaProducer<>(transactional)) {
            admin.createTopics(List.of(new NewTopic(TOPIC, PARTITIONS.size(), (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            for (TopicPartition partition : PARTITIONS) {
                producer.send(new ProducerRecord<>(TOPIC, partition.partition(), partition.toString(), new byte[1]))
                        .get();
            }
            producer.commitTransaction();
            awaitCompletedCommit(admin);
        }
    }

    private static void awaitCompletedCommit(Admin admin) {
        await().atMost(ChildProcess.PATIENCE)
                .until(() -> admin.describeTransactions(List.of(TRANSACTIONAL_ID))
                                .description(TRANSACTIONAL_ID)
                                .get()
                                .state()
                        == TransactionState.COMPLETE_COMMIT);
    }

    /** Copies the logs and the broker's identity. Kafka rebuilds the other files, which may change meanwhile. */
    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        Files.copy(from.resolve("meta.properties"), to.resolve("meta.properties"));
        try (Stream<Path> entries = Files.list(from)) {
            for (Path log : entries.filter(Files::isDirectory).toList()) {
                Path target = Files.createDirectory(to.resolve(log.getFileName()));
                for (String name : List.of(FIRST_SEGMENT, "partition.metadata", "quorum-state")) {
                    if (Files.exists(log.resolve(name))) {
                        Files.copy(log.resolve(name), target.resolve(name));
                    }
                }
            }
        }
    }

    private static void removeLastBatch(Path log) throws IOException {
        try (FileRecords segment = FileRecords.open(log.resolve(FIRST_SEGMENT).toFile())) {
            var batches = Utils.toList(segment.batches().iterator());
            segment.truncateTo(batches.get(batches.size() - 1).position());
        }
    }
}
