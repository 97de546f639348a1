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
 * The properties of every client that the product makes, as maps that the caller may change. All of {@code kafka.*}
 * reaches each; as in Kafka Streams, {@code kafka.producer.*}, {@code consumer.*} and {@code admin.*} reach one kind.
 */
public final class Clients {
    /** They would make a side client part of the forecaster's own group or transactions. */
    private static final List<String> IDENTITIES = List.of(
            CommonClientConfigs.GROUP_ID_CONFIG,
            CommonClientConfigs.GROUP_INSTANCE_ID_CONFIG,
            ConsumerConfig.GROUP_PROTOCOL_CONFIG,
            ProducerConfig.TRANSACTIONAL_ID_CONFIG,
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);

    private Clients() {}

    /** The brokers' addresses: those that are set, or else that of the embedded broker. */
    public static String bootstrapServers(Settings settings) {
        return settings.prefixed("kafka.")
                .getOrDefault(
                        CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG,
                        "127.0.0.1:" + settings.integer("embedded.port", 0, 65_535));
    }

    /** The forecaster's consumer group, which also begins the names of its internal topics. */
    public static String applicationId(Settings settings) {
        return settings.prefixed("kafka.").getOrDefault("application.id", Topic.prefix(settings));
    }

    public static Map<String, Object> admin(Settings settings) {
        return layered(settings, "admin.", Map.of());
    }

    /** For a {@code KafkaProducer<String, byte[]>}. */
    public static Map<String, Object> producer(Settings settings) {
        // A new partition may turn the first batch away and take the second, and the first is then lost for good.
        Map<String, Object> properties = layered(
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

    /** For a {@code KafkaConsumer<String, byte[]>} with no group, which reads committed records from the start. */
    public static Map<String, Object> consumer(Settings settings) {
        Map<String, Object> properties = layered(settings, "consumer.", Map.of());
        properties.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, StringDeserializer.class);
        properties.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return properties;
    }

    private static Map<String, Object> layered(Settings settings, String kind, Map<String, Object> defaults) {
        Map<String, Object> properties = new HashMap<>(defaults);
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers(settings));
        properties.putAll(settings.prefixed("kafka."));
        properties.putAll(settings.prefixed("kafka." + kind));
        IDENTITIES.forEach(properties::remove);
        return properties;
    }
}
