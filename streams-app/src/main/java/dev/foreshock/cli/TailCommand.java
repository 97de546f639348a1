package dev.foreshock.cli;

import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.KafkaErrors;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicReader;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.PlainJson;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "tail", description = "Prints a topic as JSON lines, from its start, and follows it.")
final class TailCommand implements Callable<Integer> {
    @Parameters(paramLabel = "TOPIC", description = "ticks, bars, forecasts, signals, alerts, models or dead-letters.")
    private String name;

    @Option(names = "--symbol", paramLabel = "NAME", split = ",", description = "Only these symbols or series.")
    private List<String> symbols = new ArrayList<>();

    @Option(names = "--new", description = "Leaves out what the topic already holds.")
    private boolean onlyNew;

    @Option(names = "--exit", description = "Stops at the topic's present end.")
    private boolean exit;

    @Option(names = "--count", paramLabel = "N", description = "Stops after this many records.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private SettingsOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        Settings settings = options.load();
        Topic topic = Stream.of(Topic.values())
                .filter(each -> name.equals(each.shortName()) || name.equals(each.nameIn(settings)))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no topic '" + name + "'. Name one of "
                        + String.join(
                                ", ",
                                Stream.of(Topic.values()).map(Topic::shortName).toList()) + "."));
        if (count < 1) {
            throw new InputException("--count must be at least 1.");
        }
        try (ClusterConnection cluster = ClusterConnection.connect(settings);
                TopicReader reader = new TopicReader(cluster, List.of(topic))) {
            if (onlyNew) {
                reader.skipToEnd();
            }
            print(reader);
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
        return ExitCode.OK;
    }

    private void print(TopicReader reader) {
        PrintWriter out = spec.commandLine().getOut();
        Map<TopicPartition, Long> ends = reader.endOffsets();
        long left = count;
        // checkError also flushes, and notices a closed pipe.
        while (!out.checkError() && left > 0 && !(exit && reader.hasReached(ends))) {
            for (SpecificRecord record : reader.poll()) {
                Object symbol = record.get(record.getSchema().getField("symbol").pos());
                if (left > 0 && (symbols.isEmpty() || symbols.contains(String.valueOf(symbol)))) {
                    out.print(PlainJson.write(record) + "\n");
                    left--;
                }
            }
        }
    }
}
