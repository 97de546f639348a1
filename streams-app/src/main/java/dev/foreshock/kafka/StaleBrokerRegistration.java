package dev.foreshock.kafka;

import dev.foreshock.retry.Backoff;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.utils.Time;

/**
 * Removes the registration that a killed embedded broker leaves in its controller's metadata.
 *
 * <p>With that registration in place, Kafka 4.4 starts as the leader of its old partitions and resumes any commit that
 * the kill interrupted. The registration then expires before the broker accepts connections. Kafka takes the
 * leaderless partitions for deleted ones and completes the commit without writing its markers, which blocks every
 * read-committed consumer. Without the registration, the commit resumes only when the partitions have a leader again.
 */
final class StaleBrokerRegistration {
    private static final int MAX_RETRIES = 60;

    private StaleBrokerRegistration() {}

    /** Unless the broker was shut down cleanly, runs its controller alone for as long as the removal takes. */
    static void remove(Path folder, Map<String, String> brokerProperties, String controllerAddress)
            throws ExecutionException, InterruptedException {
        if (Files.exists(folder.resolve(".kafka_cleanshutdown"))) {
            return;
        }
        Map<String, String> properties = new HashMap<>(brokerProperties);
        properties.put("process.roles", "controller");
        properties.put("listeners", "CONTROLLER://" + controllerAddress);
        KafkaRaftServer controller = new KafkaRaftServer(new KafkaConfig(properties, false), Time.SYSTEM);
        controller.startup();
        try {
            unregister(controllerAddress);
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }

    private static void unregister(String controllerAddress) throws ExecutionException, InterruptedException {
        Backoff backoff = Backoff.doubling(Duration.ofMillis(50), Duration.ofSeconds(1));
        while (true) {
            try (Admin admin =
                    Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_CONTROLLERS_CONFIG, controllerAddress))) {
                admin.unregisterBroker(EmbeddedBroker.NODE_ID).all().get();
                return;
            } catch (ExecutionException e) {
                // A broker that was killed while it started may have no registration.
                if (e.getCause() instanceof BrokerIdNotRegisteredException) {
                    return;
                }
                // The controller reports an unsupported version until it has loaded its metadata.
                if (!(e.getCause() instanceof UnsupportedVersionException) || backoff.failures() == MAX_RETRIES) {
                    throw e;
                }
            }
            backoff.recordFailure();
            backoff.awaitNextAttempt();
        }
    }
}
