package dev.foreshock.it;

import dev.foreshock.kafka.Backlog;
import dev.foreshock.kafka.Clients;
import dev.foreshock.kafka.Cluster;
import dev.foreshock.kafka.EmbeddedBroker;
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
import org.apache.kafka.common.TopicPartition;

/** A running {@code foreshock run} or {@code foreshock demo}, on free loopback ports, and the ways to talk to it. */
public final class Server implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Path folder;
    private final String heap;
    private final List<String> command;
    private final List<String> assignments = new ArrayList<>();
    private Program program;

    Server(Path folder, String heap, List<String> command, String... settings) {
        this.folder = folder;
        this.heap = heap;
        this.command = command;
        assignments.add("http.port=" + EmbeddedBroker.claim(0));
        assignments.add("embedded.port=" + EmbeddedBroker.claim(0));
        assignments.addAll(List.of(settings));
        program = Program.foreshock(folder, heap, withSettings(command));
    }

    /** Starts a command, such as {@code List.of("demo")}, with {@code key=value} settings, and does not wait. */
    public static Server launch(Path folder, List<String> command, String... settings) {
        return new Server(folder, Program.USUAL_HEAP, command, settings);
    }

    /** Starts a command and waits until it is ready. */
    public static Server start(Path folder, List<String> command, String... settings) {
        return launch(folder, command, settings).awaitReady();
    }

    /** Starts {@code run --embedded} and waits until it is ready. */
    public static Server embedded(Path folder, String... settings) {
        return start(folder, List.of("run", "--embedded"), settings);
    }

    /** Starts the same command again, with further settings, after it was stopped or killed. */
    public Server restart(String... settings) {
        program.close();
        assignments.addAll(List.of(settings));
        program = Program.foreshock(folder, heap, withSettings(command));
        return awaitReady();
    }

    public Server awaitReady() {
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

    public Program program() {
        return program;
    }

    public Settings settings() {
        return Settings.load(null, Map.of(), assignments);
    }

    public String bootstrap() {
        return Clients.bootstrapServers(settings());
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
    public Program client(String... arguments) {
        return Program.foreshock(folder, withSettings(List.of(arguments)));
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
        Instant deadline = Instant.now().plus(Program.PATIENCE);
        try (Cluster cluster = Cluster.connect(settings());
                Backlog backlog = new Backlog(cluster)) {
            if (!backlog.awaitProcessed(() -> Instant.now().isBefore(deadline))) {
                throw new AssertionError("The backlog stays. Standard error:\n" + program.err());
            }
        }
    }

    /** The committed records of a type's topic, from its start to its end, once they meet a condition. */
    public <T extends SpecificRecord> List<T> awaitRecords(Class<T> type, Predicate<List<T>> enough) {
        Topic topic = Stream.of(Topic.values())
                .filter(each -> each.type() == type)
                .findFirst()
                .orElseThrow();
        List<T> records = new ArrayList<>();
        try (Cluster cluster = Cluster.connect(settings());
                TopicReader reader = new TopicReader(cluster, List.of(topic))) {
            program.awaitThat("records of " + topic.shortName(), () -> {
                Map<TopicPartition, Long> ends = reader.ends();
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
