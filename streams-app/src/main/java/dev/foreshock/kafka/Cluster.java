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

/** A checked connection for asking about the cluster. Every failure comes out as one clear message. */
public final class Cluster implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 15_000;

    private final Settings settings;
    private final Admin admin;

    private Cluster(Settings settings, Admin admin) {
        this.settings = settings;
        this.admin = admin;
    }

    /** Returns once a broker has answered. */
    public static Cluster connect(Settings settings) {
        Map<String, Object> properties = Clients.admin(settings);
        properties.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        properties.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                properties.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        Cluster cluster;
        try {
            cluster = new Cluster(settings, Admin.create(properties));
        } catch (KafkaException e) {
            throw Failures.explain(e, settings);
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

    /** The topic's partitions, or none if it does not exist. */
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

    /** The partitions of a topic that the forecaster should have made. */
    public List<TopicPartition> requirePartitions(Topic topic) {
        List<TopicPartition> partitions = partitions(topic.nameIn(settings));
        if (partitions.isEmpty()) {
            throw new FailureException("Kafka at " + Clients.bootstrapServers(settings) + " has no topic "
                    + topic.nameIn(settings) + ". Start 'foreshock run' first, or check topics.prefix.");
        }
        return partitions;
    }

    /** Whether any instance of the forecaster is in its group. */
    public boolean hasForecaster() {
        String group = Clients.applicationId(settings);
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
            throw Failures.explain(e, settings);
        }
    }

    /** Empty if the call failed in the expected way. */
    <T> Optional<T> awaitUnless(Class<? extends KafkaException> expected, KafkaFuture<T> future) {
        try {
            return Optional.ofNullable(future.get());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (expected.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw Failures.explain(e, settings);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
