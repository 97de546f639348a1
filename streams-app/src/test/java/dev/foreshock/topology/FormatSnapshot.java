package dev.foreshock.topology;

import static dev.foreshock.topology.TopologyDriver.bar;
import static dev.foreshock.topology.TopologyDriver.minute;

import dev.foreshock.kafka.Topic;
import dev.foreshock.law.StudentT;
import dev.foreshock.mar.MarModel;
import dev.foreshock.records.Reset;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import dev.foreshock.state.BarState;
import dev.foreshock.state.Envelope;
import dev.foreshock.state.QueueEnds;
import dev.foreshock.state.QueuedBar;
import dev.foreshock.state.StoredSeries;
import dev.foreshock.state.TableChunk;
import dev.foreshock.state.WindowChunk;
import dev.foreshock.testing.Seeds;
import dev.foreshock.wire.PlainJson;
import dev.foreshock.wire.RecordCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.test.TestRecord;

/**
 * What one format version writes, as a folder: every schema, a record of each topic, and both stores in mid-stream.
 * There X is live in an open bubble with two ticks in an open bar, and the basket PAIR waits for a bar of Y.
 */
record FormatSnapshot(Path folder) {
    static final Path FORMATS = Path.of(System.getProperty("project.root"), "streams-app/src/test/resources/formats");
    static final int BARS = 130;
    static final Settings SETTINGS =
            Settings.defaults().with("window", 100).with("series.PAIR.basket", List.of("X", "Y"));
    static final List<Class<? extends SpecificRecord>> PUBLISHED = Stream.<Class<? extends SpecificRecord>>concat(
                    Stream.of(Topic.values()).map(Topic::type), Stream.of(Reset.class))
            .toList();
    static final List<Class<? extends SpecificRecord>> STORED = List.of(
            Envelope.class,
            BarState.class,
            StoredSeries.class,
            WindowChunk.class,
            TableChunk.class,
            QueueEnds.class,
            QueuedBar.class);

    private static final int BUBBLE_BARS = 24;

    static FormatSnapshot version(String version) {
        return new FormatSnapshot(FORMATS.resolve(version));
    }

    static Schema schemaOf(Class<?> type) {
        return SpecificData.getForClass(type).getSchema(type);
    }

    Path schema(Class<?> type) {
        return folder.resolve(type.getSimpleName() + ".avsc");
    }

    Path json(Class<?> type) {
        return folder.resolve(type.getSimpleName() + ".json");
    }

    /** The values of one of the files bars, series and records, by key. */
    Map<String, byte[]> read(String name) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        for (String line : Files.readAllLines(folder.resolve(name + ".txt"))) {
            int space = line.lastIndexOf(' ');
            entries.put(line.substring(0, space), Base64.getDecoder().decode(line.substring(space + 1)));
        }
        return entries;
    }

    void write(Path scratch) throws IOException {
        Files.createDirectories(folder);
        for (Class<?> type : Stream.concat(PUBLISHED.stream(), STORED.stream()).toList()) {
            Files.writeString(schema(type), SchemaFormatter.format("json/inline", schemaOf(type)) + "\n");
        }
        RecordCodec wire = RecordCodec.of(SETTINGS);
        Tick tick = new Tick("X", minute(BARS), 150.0, 2.0, "1");
        Map<String, byte[]> records = new TreeMap<>();
        try (TopologyDriver driver = new TopologyDriver(SETTINGS, scratch)) {
            trade(driver);
            driver.send(tick, new Tick("X", minute(BARS + 0.5), 150.5, 3.0, "2"), TopologyDriver.tick("X", 0, 100));
            for (Topic topic : Topic.values()) {
                if (topic != Topic.TICKS) {
                    records.put(topic.type().getSimpleName(), last(driver, topic.nameIn(SETTINGS)));
                }
            }
            records.put("Envelope", last(driver, "foreshock-by-symbol-repartition"));
            write("bars", compacted(driver, "foreshock-bars-changelog"));
            write("series", compacted(driver, "foreshock-series-changelog"));
        }
        records.put("Tick", wire.encode("ticks", tick));
        records.put("Reset", wire.encode("ticks", new Reset("X", true)));
        write("records", records);
        for (Class<? extends SpecificRecord> type : PUBLISHED) {
            Files.writeString(json(type), PlainJson.write(wire.decode(records.get(type.getSimpleName()), type)) + "\n");
        }
    }

    private static void trade(TopologyDriver driver) {
        MarModel model = MarModel.of(new double[] {0.3}, new double[] {0.85}, 0, 0.0005, StudentT.of(2));
        double[] x = model.simulate(BARS, Seeds.random(1));
        double[] y = model.simulate(BARS, Seeds.random(2));
        for (int minute = 0; minute < BARS; minute++) {
            double bubble = minute < BARS - BUBBLE_BARS ? 0 : 0.3 * Math.pow(0.85, BARS - 1 - minute);
            driver.send(bar("X", minute, 100 * Math.exp(x[minute] + bubble)));
            if (minute < BARS - 1) {
                driver.send(bar("Y", minute, 50 * Math.exp(y[minute])));
            }
        }
    }

    private static byte[] last(TopologyDriver driver, String topic) {
        List<TestRecord<String, byte[]>> records = driver.takeRaw(topic);
        return records.get(records.size() - 1).value();
    }

    private static Map<String, byte[]> compacted(TopologyDriver driver, String changelog) {
        Map<String, byte[]> entries = new TreeMap<>();
        driver.takeRaw(changelog).forEach(record -> entries.put(record.key(), record.value()));
        entries.values().removeIf(Objects::isNull);
        return entries;
    }

    private void write(String name, Map<String, byte[]> entries) throws IOException {
        Files.write(
                folder.resolve(name + ".txt"),
                entries.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Base64.getEncoder().encodeToString(entry.getValue()))
                        .toList());
    }
}
