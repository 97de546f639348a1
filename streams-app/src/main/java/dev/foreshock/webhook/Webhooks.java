package dev.foreshock.webhook;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.Clients;
import dev.foreshock.kafka.Topic;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** Delivers alerts to every configured endpoint: at least once, in order per series, and each on its own thread. */
public final class Webhooks implements AutoCloseable {
    private final List<Supplier<BackgroundConsumer>> couriers = new ArrayList<>();
    private final List<BackgroundConsumer> running = new ArrayList<>();

    /** Checks the settings, and starts nothing. */
    public Webhooks(Settings settings, MeterRegistry meters) {
        Policy policy = Policy.of(settings);
        for (Endpoint endpoint : Endpoint.allOf(settings)) {
            Map<String, Object> properties = Clients.consumer(settings);
            properties.put(
                    ConsumerConfig.GROUP_ID_CONFIG,
                    Clients.applicationId(settings) + "-webhook-" + endpoint.fingerprint());
            // After a crash, alerts wait this long for the dead member to be put out of the group.
            properties.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
            // On a first start the topic appears a moment later; by default it would be noticed after five minutes.
            properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5_000);
            Courier courier = new Courier(Topic.ALERTS.nameIn(settings), Wire.of(settings), endpoint, policy, meters);
            couriers.add(() -> BackgroundConsumer.start("webhook " + endpoint.name(), properties, courier));
        }
    }

    public void start() {
        couriers.forEach(courier -> running.add(courier.get()));
    }

    @Override
    public void close() {
        running.forEach(BackgroundConsumer::close);
    }
}
