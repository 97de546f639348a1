package dev.foreshock.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing, and refuses a cluster or a topic that would lose records or hang. */
public final class TopicSetup {
    /** Kafka does not compact the active segment, so a compacted topic needs small segments. */
    public static final String COMPACTED_SEGMENT_BYTES = String.valueOf(64 << 20);

    /** The smallest limit that fits every record. A payload of 64 KiB can take six times that as escaped JSON. */
    private static final int MIN_MESSAGE_BYTES = 512 * 1024;

    private static final int MAX_PARTITIONS = 1024;

    private final ClusterConnection cluster;
    private final Settings settings;

    private TopicSetup(ClusterConnection cluster) {
        this.cluster = cluster;
        settings = cluster.settings();
    }

    /**
     * Creates and checks the topics, and returns the number of partitions for the internal topics. If those exist
     * already they keep their number, because state cannot move between partitions.
     */
    public static int ensure(ClusterConnection cluster) {
        return new TopicSetup(cluster).ensure();
    }

    /** Returns the replication factor in {@code topics.replicas}, or empty if it is not set. */
    public static Optional<Short> replicas(Settings settings) {
        return settings.optionalText("topics.replicas").map(text -> (short) settings.integer("topics.replicas", 1, 99));
    }

    private int ensure() {
        int partitions = settings.integer("topics.partitions", 1, MAX_PARTITIONS);
        Set<String> existing = cluster.await(cluster.admin()
                .listTopics(new ListTopicsOptions().listInternal(true))
                .names());
        if (!existing.contains("__transaction_state")) {
            checkTransactions();
        }
        for (String input : Topic.inputs(settings)) {
            if (!input.equals(Topic.TICKS.nameIn(settings)) && !existing.contains(input)) {
                throw settings.invalid("ticks.topic", "a topic that exists");
            }
        }
        List<NewTopic> missing = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            String name = topic.nameIn(settings);
            if (existing.contains(name)) {
                checkConfigs(topic, name);
            } else {
                boolean ownCount = topic == Topic.TICKS && settings.isSet("ticks.partitions");
                int count = ownCount ? settings.integer("ticks.partitions", 1, MAX_PARTITIONS) : partitions;
                missing.add(new NewTopic(name, Optional.of(count), replicas(settings)).configs(configs(topic)));
            }
        }
        // A topic may exist by now, because another instance may be starting at the same time.
        cluster.admin()
                .createTopics(missing)
                .values()
                .values()
                .forEach(created -> cluster.awaitUnless(TopicExistsException.class, created));
        String internal = RepartitionTopic.BY_SYMBOL.nameIn(settings);
        return existing.contains(internal) ? cluster.partitions(internal).size() : partitions;
    }

    private static Map<String, String> configs(Topic topic) {
        return switch (topic) {
            // The broker sets the timestamps, because retention would at once delete history with old timestamps.
            case TICKS ->
                Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE, MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
            case MODELS ->
                Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT, SEGMENT_BYTES_CONFIG, COMPACTED_SEGMENT_BYTES);
            case ALERTS -> Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE, RETENTION_MS_CONFIG, "-1");
            default -> Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE);
        };
    }

    private void checkConfigs(Topic topic, String name) {
        Map<String, String> actual = configsOf(ConfigResource.Type.TOPIC, name);
        String wanted = topic == Topic.MODELS ? CLEANUP_POLICY_COMPACT : CLEANUP_POLICY_DELETE;
        String policy = actual.getOrDefault(CLEANUP_POLICY_CONFIG, wanted);
        if (policy.contains(CLEANUP_POLICY_COMPACT) != (topic == Topic.MODELS)) {
            throw misconfigured(name, CLEANUP_POLICY_CONFIG + "=" + policy, wanted);
        }
        String limit = actual.get(MAX_MESSAGE_BYTES_CONFIG);
        if (topic != Topic.TICKS && limit != null && Integer.parseInt(limit) < MIN_MESSAGE_BYTES) {
            throw misconfigured(name, MAX_MESSAGE_BYTES_CONFIG + "=" + limit, "at least " + MIN_MESSAGE_BYTES);
        }
    }

    private static FailureException misconfigured(String topic, String found, String wanted) {
        return new FailureException("The topic " + topic + " has " + found + ", which would lose records. Change it to "
                + wanted + ", or set another topics.prefix.");
    }

    private void checkTransactions() {
        Collection<Node> brokers =
                cluster.await(cluster.admin().describeCluster().nodes());
        String key = "transaction.state.log.replication.factor";
        String factor = brokers.stream()
                .findFirst()
                .map(broker ->
                        configsOf(ConfigResource.Type.BROKER, broker.idString()).get(key))
                .orElse("0");
        if (Integer.parseInt(factor) > brokers.size()) {
            throw new FailureException("Transactions would hang: the cluster has " + brokers.size() + " broker(s), but "
                    + key + "=" + factor + ". Lower it and transaction.state.log.min.isr on the brokers.");
        }
    }

    /** Returns the configuration, or an empty map if the login may not read it, as on many managed clusters. */
    private Map<String, String> configsOf(ConfigResource.Type type, String name) {
        Map<String, String> values = new HashMap<>();
        cluster.awaitUnless(
                        ApiException.class,
                        cluster.admin()
                                .describeConfigs(List.of(new ConfigResource(type, name)))
                                .all())
                .ifPresent(found -> found.values().forEach(config -> {
                    for (ConfigEntry entry : config.entries()) {
                        values.put(entry.name(), entry.value());
                    }
                }));
        return values;
    }
}
