package dev.foreshock.benchmarks;

import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Measures the whole topology on a real broker. A case is a format, for throughput, or SYMBOLSxWINDOW, for bursts. */
public final class TopologyBenchmark {
    private static final List<String> CASES = List.of("avro", "json", "100x500", "100x5000", "1000x500");

    private TopologyBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        for (String name : arguments.length == 0 ? CASES : List.of(arguments)) {
            String[] size = name.split("x", -1);
            if (size.length == 2) {
                bursts(Path.of(System.getProperty("launcher")), Integer.parseInt(size[0]), Integer.parseInt(size[1]))
                        .print(name);
            } else {
                try (TemporaryFolder folder = new TemporaryFolder();
                        EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0)) {
                    ThroughputBenchmark.print(settings(broker), folder.resolve("state"), name);
                }
            }
        }
    }

    static BenchmarkResults bursts(Path launcher, int symbols, int window) throws IOException, InterruptedException {
        try (TemporaryFolder folder = new TemporaryFolder();
                EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0)) {
            return BurstLatency.measure(launcher, settings(broker), folder.resolve("forecaster"), symbols, window);
        }
    }

    /** Only ticks close bars, however long a pause of the benchmark lasts. */
    private static Settings settings(EmbeddedBroker broker) {
        return Settings.defaults().with("embedded.port", broker.port()).with("bar.idle", "1h");
    }
}
