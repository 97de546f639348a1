package dev.foreshock.kafka;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** An admin connection to the cluster. Failures are translated by {@link KafkaErrors#explain}. */
public final class ClusterConnection implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 15_000;

    private final Settings settings;
    private final Admin admin;

    private ClusterConnection(Settings settings, Admin admin) {
        this.settings = settings;
        this.admin = admin;
    }

    /** Connects, and returns once a broker has answered. */
    public static ClusterConnection connect(Settings settings) {
        Map<String, Object> properties = ClientProperties.admin(settings);
        properties.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        properties.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                properties.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        ClusterConnection cluster;
        try {
            cluster = new ClusterConnection(settings, Admin.create(properties));
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
        try {
            cluster.id();
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    public String id() {
        return await(admin.describeCluster().clusterId());
    }

    /** Returns the topic's partitions, or an empty list if the topic does not exist. */
    public List<TopicPartition> partitions(String topic) {
        return awaitUnless(
                        UnknownTopicOrPartitionException.class,
                        admin.describeTopics(List.of(topic)).allTopicNames())
                .map(found -> found.get(topic))
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** Returns the partitions of a topic that the forecaster creates, and throws if the topic does not exist. */
    public List<TopicPartition> requirePartitions(Topic topic) {
        List<TopicPartition> partitions = partitions(topic.nameIn(settings));
        if (partitions.isEmpty()) {
            throw new FailureException("Kafka at " + ClientProperties.bootstrapServers(settings) + " has no topic "
                    + topic.nameIn(settings) + ". Start 'foreshock run' first, or check topics.prefix.");
        }
        return partitions;
    }

    /** Returns whether any instance of the forecaster is a member of its consumer group. */
    public boolean hasForecaster() {
        String group = ClientProperties.applicationId(settings);
        return awaitUnless(
                        GroupIdNotFoundException.class,
                        admin.describeConsumerGroups(List.of(group)).all())
                .map(found -> found.get(group))
                .filter(description -> !description.members().isEmpty())
                .isPresent();
    }

    Settings settings() {
        return settings;
    }

    Admin admin() {
        return admin;
    }

    <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw KafkaErrors.explain(e, settings);
        }
    }

    /** Waits for a result. Returns empty if the result is null, or if the call failed with the expected exception. */
    <T> Optional<T> awaitUnless(Class<? extends KafkaException> expected, KafkaFuture<T> future) {
        try {
            return Optional.ofNullable(future.get());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (expected.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw KafkaErrors.explain(e, settings);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
