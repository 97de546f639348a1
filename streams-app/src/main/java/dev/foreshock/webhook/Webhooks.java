package dev.foreshock.webhook;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.Topic;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/**
 * Delivers alerts to every configured endpoint, at least once and in order for each series. Each endpoint has its own
 * thread.
 */
public final class Webhooks implements AutoCloseable {
    private final List<Supplier<BackgroundConsumer>> consumerStarters = new ArrayList<>();
    private final List<BackgroundConsumer> running = new ArrayList<>();

    /** Checks the settings. Nothing is delivered until {@link #start()}. */
    public Webhooks(Settings settings, MeterRegistry meters) {
        DeliveryPolicy policy = DeliveryPolicy.of(settings);
        for (WebhookEndpoint endpoint : WebhookEndpoint.allOf(settings)) {
            Map<String, Object> properties = ClientProperties.consumer(settings);
            properties.put(
                    ConsumerConfig.GROUP_ID_CONFIG,
                    ClientProperties.applicationId(settings) + "-webhook-" + endpoint.fingerprint());
            // After a crash, delivery resumes when Kafka has removed the dead consumer, which takes this long.
            properties.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
            // On the first start the topic is created a moment later. By default the consumer would notice it only
            // after five minutes.
            properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5_000);
            WebhookDispatcher dispatcher = new WebhookDispatcher(
                    Topic.ALERTS.nameIn(settings), RecordCodec.of(settings), endpoint, policy, meters);
            consumerStarters.add(() -> BackgroundConsumer.start("webhook " + endpoint.name(), properties, dispatcher));
        }
    }

    public void start() {
        consumerStarters.forEach(starter -> running.add(starter.get()));
    }

    @Override
    public void close() {
        running.forEach(BackgroundConsumer::close);
    }
}
