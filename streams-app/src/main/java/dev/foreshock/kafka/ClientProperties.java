package dev.foreshock.kafka;

import dev.foreshock.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Builds the properties of Foreshock's Kafka clients, as maps that the caller may change. Settings under
 * {@code kafka.*} apply to every client. As in Kafka Streams, those under {@code kafka.producer.*},
 * {@code kafka.consumer.*} and {@code kafka.admin.*} apply to one kind.
 */
public final class ClientProperties {
    /** These keys are removed, because they would make a client join the forecaster's group or transactions. */
    private static final List<String> STREAMS_ONLY_KEYS = List.of(
            CommonClientConfigs.GROUP_ID_CONFIG,
            CommonClientConfigs.GROUP_INSTANCE_ID_CONFIG,
            ConsumerConfig.GROUP_PROTOCOL_CONFIG,
            ProducerConfig.TRANSACTIONAL_ID_CONFIG,
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);

    private ClientProperties() {}

    /** Returns the configured broker addresses, or the embedded broker's address if none is set. */
    public static String bootstrapServers(Settings settings) {
        return settings.prefixed("kafka.")
                .getOrDefault(
                        CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG,
                        "127.0.0.1:" + settings.integer("embedded.port", 0, 65_535));
    }

    /** Returns the forecaster's consumer group id, which is also the prefix of its internal topics. */
    public static String applicationId(Settings settings) {
        return settings.prefixed("kafka.").getOrDefault("application.id", Topic.prefix(settings));
    }

    public static Map<String, Object> admin(Settings settings) {
        return merged(settings, "admin.", Map.of());
    }

    /** Returns the properties for a {@code KafkaProducer<String, byte[]>}. */
    public static Map<String, Object> producer(Settings settings) {
        // Only one request is in flight at a time. Otherwise a new partition could reject the first batch and accept
        // the second, after which the first could not be sent again.
        Map<String, Object> properties = merged(
                settings,
                "producer.",
                Map.of(
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        128 * 1024,
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                        1));
        properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, StringSerializer.class);
        properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        return properties;
    }

    /**
     * Returns the properties for a {@code KafkaConsumer<String, byte[]>} that has no group and reads committed records
     * from the start.
     */
    public static Map<String, Object> consumer(Settings settings) {
        Map<String, Object> properties = merged(settings, "consumer.", Map.of());
        properties.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, StringDeserializer.class);
        properties.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return properties;
    }

    private static Map<String, Object> merged(Settings settings, String clientPrefix, Map<String, Object> defaults) {
        Map<String, Object> properties = new HashMap<>(defaults);
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers(settings));
        properties.putAll(settings.prefixed("kafka."));
        properties.putAll(settings.prefixed("kafka." + clientPrefix));
        STREAMS_ONLY_KEYS.forEach(properties::remove);
        return properties;
    }
}
