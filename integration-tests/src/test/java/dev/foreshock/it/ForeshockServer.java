package dev.foreshock.it;

import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.ProcessingBacklog;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicReader;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** A running {@code foreshock run} or {@code foreshock demo}, on free loopback ports, and the ways to talk to it. */
public final class ForeshockServer implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Path folder;
    private final String heap;
    private final List<String> command;
    private final List<String> assignments = new ArrayList<>();
    private ChildProcess program;

    ForeshockServer(Path folder, String heap, List<String> command, String... settings) {
        this.folder = folder;
        this.heap = heap;
        this.command = command;
        assignments.add("http.port=" + EmbeddedBroker.requireFreePort(0));
        assignments.add("embedded.port=" + EmbeddedBroker.requireFreePort(0));
        assignments.addAll(List.of(settings));
        program = ChildProcess.foreshock(folder, heap, withSettings(command));
    }

    /** Starts a command, such as {@code List.of("demo")}, with {@code key=value} settings, and does not wait. */
    public static ForeshockServer launch(Path folder, List<String> command, String... settings) {
        return new ForeshockServer(folder, ChildProcess.USUAL_HEAP, command, settings);
    }

    /** Starts a command and waits until it is ready. */
    public static ForeshockServer start(Path folder, List<String> command, String... settings) {
        return launch(folder, command, settings).awaitReady();
    }

    /** Starts {@code run --embedded} and waits until it is ready. */
    public static ForeshockServer embedded(Path folder, String... settings) {
        return start(folder, List.of("run", "--embedded"), settings);
    }

    /** Starts the same command again, with further settings, after it was stopped or killed. */
    public ForeshockServer restart(String... settings) {
        program.close();
        assignments.addAll(List.of(settings));
        program = ChildProcess.foreshock(folder, heap, withSettings(command));
        return awaitReady();
    }

    public ForeshockServer awaitReady() {
        try {
            program.awaitThat("readiness", this::isReady);
            return this;
        } catch (AssertionError e) {
            close();
            throw e;
        }
    }

    public boolean isReady() {
        try {
            return get("/health/ready").statusCode() == 200;
        } catch (IOException e) {
            return false;
        }
    }

    public ChildProcess program() {
        return program;
    }

    public Settings settings() {
        return Settings.load(null, Map.of(), assignments);
    }

    public String bootstrap() {
        return ClientProperties.bootstrapServers(settings());
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + settings().text("http.port") + "/");
    }

    public HttpResponse<String> get(String path) throws IOException {
        try {
            return HTTP.send(HttpRequest.newBuilder(url().resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Starts another command of the product, such as replay or feed, with this server's settings. */
    public ChildProcess client(String... arguments) {
        return ChildProcess.foreshock(folder, withSettings(List.of(arguments)));
    }

    /** Sends ticks, bars or resets. */
    public void send(List<? extends SpecificRecord> events) {
        try (TickSender sender = TickSender.open(settings())) {
            events.forEach(sender::send);
            sender.flush();
        }
    }

    /** Waits until all that was sent has passed every stage. */
    public void awaitProcessed() throws InterruptedException {
        Instant deadline = Instant.now().plus(ChildProcess.PATIENCE);
        try (ClusterConnection cluster = ClusterConnection.connect(settings());
                ProcessingBacklog backlog = new ProcessingBacklog(cluster)) {
            if (!backlog.awaitProcessed(() -> Instant.now().isBefore(deadline))) {
                throw new AssertionError("The backlog stays. Standard error:\n" + program.err());
            }
        }
    }

    /**
     * Waits until the transactions that are open on the public topics have ended. One left by a killed instance hides
     * all later records of its partitions until it times out, which can be long after its work has moved.
     */
    public void awaitOpenTransactions() {
        Map<String, Object> uncommitted = ClientProperties.consumer(settings());
        uncommitted.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        try (ClusterConnection cluster = ClusterConnection.connect(settings());
                TopicReader reader = new TopicReader(cluster, List.of(Topic.values()));
                KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(uncommitted)) {
            Map<TopicPartition, Long> written =
                    consumer.endOffsets(reader.endOffsets().keySet());
            program.awaitThat(
                    "the end of open transactions",
                    () -> reader.endOffsets().entrySet().stream()
                            .allMatch(committed -> committed.getValue() >= written.get(committed.getKey())));
        }
    }

    /** The committed records of a type's topic, from its start to its end, once they meet a condition. */
    public <T extends SpecificRecord> List<T> awaitRecords(Class<T> type, Predicate<List<T>> enough) {
        Topic topic = Stream.of(Topic.values())
                .filter(each -> each.type() == type)
                .findFirst()
                .orElseThrow();
        List<T> records = new ArrayList<>();
        try (ClusterConnection cluster = ClusterConnection.connect(settings());
                TopicReader reader = new TopicReader(cluster, List.of(topic))) {
            program.awaitThat("records of " + topic.shortName(), () -> {
                Map<TopicPartition, Long> ends = reader.endOffsets();
                while (!reader.hasReached(ends)) {
                    reader.poll().stream().filter(type::isInstance).forEach(each -> records.add(type.cast(each)));
                }
                return enough.test(records);
            });
        }
        return records;
    }

    @Override
    public void close() {
        program.close();
    }

    private List<String> withSettings(List<String> arguments) {
        List<String> all = new ArrayList<>(arguments);
        assignments.forEach(assignment -> all.addAll(List.of("--set", assignment)));
        return all;
    }
}
