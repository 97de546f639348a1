package dev.foreshock.benchmarks;

import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/** Measures the whole topology on a real broker. A case is a format, for throughput, or SYMBOLSxWINDOW, for bursts. */
public final class TopologyBenchmark {
    private static final List<String> CASES = List.of("avro", "json", "100x500", "100x5000", "1000x500", "10000x500");

    private TopologyBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        for (String name : arguments.length == 0 ? CASES : List.of(arguments)) {
            Path folder = Files.createTempDirectory("foreshock-benchmark");
            try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0)) {
                // Only ticks close bars, however long a pause of the benchmark lasts.
                Settings settings =
                        Settings.defaults().with("embedded.port", broker.port()).with("bar.idle", "1h");
                String[] size = name.split("x", -1);
                if (size.length == 2) {
                    BurstLatency.print(settings, folder, Integer.parseInt(size[0]), Integer.parseInt(size[1]));
                } else {
                    ThroughputBenchmark.print(settings, folder.resolve("state"), name);
                }
            } finally {
                Utils.delete(folder.toFile());
            }
        }
    }
}
