package dev.foreshock.web;

import dev.foreshock.kafka.BacklogProgress;
import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicSetup;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Direction;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Output topics of a test's own, written in transactions as the forecaster writes them. */
final class OutputTopicsWriter implements AutoCloseable {
    final Settings settings;

    private final RecordCodec wire;
    private final Producer<String, byte[]> producer;

    OutputTopicsWriter(EmbeddedBroker broker, String prefix) {
        settings = Settings.defaults()
                .with("kafka.bootstrap.servers", broker.address())
                .with("topics.prefix", prefix)
                .with("topics.partitions", 2)
                .with("http.port", 0);
        try (ClusterConnection cluster = ClusterConnection.connect(settings)) {
            TopicSetup.ensure(cluster);
        }
        wire = RecordCodec.of(settings);
        Map<String, Object> properties = ClientProperties.producer(settings);
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, prefix);
        producer = new KafkaProducer<>(properties);
        producer.initTransactions();
        producer.beginTransaction();
    }

    static WebServer serve(Settings settings) {
        return serve(settings, () -> BacklogProgress.NONE);
    }

    static WebServer serve(Settings settings, Supplier<BacklogProgress> backlog) {
        return WebServer.start(settings, () -> true, backlog, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));
    }

    /** An alert of the one-minute bar that ended at {@code asOf}. */
    static Alert alert(String symbol, int episode, AlertState state, Instant asOf) {
        return Alert.newBuilder()
                .setId(symbol + episode)
                .setSymbol(symbol)
                .setTime(asOf.minusSeconds(60))
                .setAsOf(asOf)
                .setInterval("PT1M")
                .setPrice(100)
                .setKind(AlertKind.bubble)
                .setState(state)
                .setDirection(Direction.up)
                .setOpenedAt(asOf.minusSeconds(60))
                .setMessage("The price is running away.")
                .build();
    }

    void add(Topic topic, String key, SpecificRecord record) {
        add(topic, key, record, Instant.now());
    }

    void add(Topic topic, String key, SpecificRecord record, Instant recordTime) {
        add(topic, key, wire.encode(topic.nameIn(settings), record), recordTime);
    }

    void add(Alert alert, Instant recordTime) {
        add(Topic.ALERTS, alert.getSymbol(), wire.encode(Topic.ALERTS.nameIn(settings), alert), recordTime);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if a send did.
    void add(Topic topic, String key, byte[] value, Instant recordTime) {
        producer.send(new ProducerRecord<>(topic.nameIn(settings), null, recordTime.toEpochMilli(), key, value));
    }

    void commit() {
        producer.commitTransaction();
        producer.beginTransaction();
    }

    void abort() {
        producer.flush();
        producer.abortTransaction();
        producer.beginTransaction();
    }

    @Override
    public void close() {
        // It would wait for the transaction that is open and empty.
        producer.close(Duration.ZERO);
    }
}
