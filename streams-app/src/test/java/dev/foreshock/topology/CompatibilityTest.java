package dev.foreshock.topology;

import static dev.foreshock.topology.Driver.bar;
import static dev.foreshock.topology.Driver.minute;
import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.bars.BarBuilder;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.Step;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Refit;
import dev.foreshock.records.Status;
import dev.foreshock.records.Tick;
import dev.foreshock.wire.PlainJson;
import dev.foreshock.wire.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's code must read what every released format version wrote. A released snapshot is never written again. */
class CompatibilityTest {
    private static final Path FORMATS =
            Path.of(System.getProperty("project.root"), "streams-app/src/test/resources/formats");

    private final Plan plan = new Plan(Snapshot.SETTINGS);

    @BeforeAll
    static void addVersionIfAsked(@TempDir Path scratch) throws IOException {
        String version = System.getProperty("format.add");
        if (version != null) {
            assertThat(FORMATS.resolve(version)).doesNotExist();
            new Snapshot(FORMATS.resolve(version)).write(scratch);
        }
    }

    static List<Snapshot> snapshots() throws IOException {
        try (Stream<Path> folders = Files.list(FORMATS)) {
            return folders.sorted().map(Snapshot::new).toList();
        }
    }

    private static Schema frozen(Snapshot snapshot, Class<?> type) throws IOException {
        return new SchemaParser().parse(snapshot.schema(type)).mainSchema();
    }

    private static void assertReads(Schema reader, Schema writer) {
        assertThat(checkReaderWriterCompatibility(reader, writer).getResult().getIncompatibilities())
                .as(reader.getName())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("snapshots")
    void shouldKeepPublishedSchemasReadableBothWaysAndStoredOnesBackward(Snapshot snapshot) throws IOException {
        for (Class<?> type : Snapshot.PUBLISHED) {
            assertReads(Snapshot.schemaOf(type), frozen(snapshot, type));
            assertReads(frozen(snapshot, type), Snapshot.schemaOf(type));
        }
        for (Class<?> type : Snapshot.STORED) {
            assertReads(Snapshot.schemaOf(type), frozen(snapshot, type));
        }
    }

    @ParameterizedTest
    @MethodSource("snapshots")
    void shouldReadEveryRecordAlikeFromAvroAndJson(Snapshot snapshot) throws IOException {
        Map<String, byte[]> records = snapshot.read("records");

        for (Class<? extends SpecificRecord> type : Snapshot.PUBLISHED) {
            SpecificRecord avro = Wire.of(Snapshot.SETTINGS).decode(records.get(type.getSimpleName()), type);
            assertThat(PlainJson.write(avro))
                    .isEqualTo(PlainJson.write(PlainJson.read(Files.readAllBytes(snapshot.json(type)), type)));
        }
        assertThat(StateFormats.ENVELOPE.decode(records.get("Envelope")).getEvent())
                .isEqualTo(Driver.tick("X", 0, 100));
    }

    @ParameterizedTest
    @MethodSource("snapshots")
    void shouldFinishAStoredBarAndRememberItsTradeIds(Snapshot snapshot) throws IOException {
        List<Bar> bars = new ArrayList<>();
        BarBuilder builder = new BarBuilder(
                "X",
                plan.bars("X"),
                StateFormats.BARS.decode(snapshot.read("bars").get("X")),
                bars::add,
                refusal -> {});

        builder.add(new Tick("X", minute(Snapshot.BARS), 150.0, 2.0, "1"), null, Long.MAX_VALUE);
        builder.finish();

        assertThat(bars)
                .containsExactly(new Bar(
                        "X",
                        minute(Snapshot.BARS),
                        minute(Snapshot.BARS + 1),
                        "PT1M",
                        150.0,
                        150.5,
                        150.0,
                        150.5,
                        5.0));
    }

    @ParameterizedTest
    @MethodSource("snapshots")
    void shouldGoOnWarmWithTheStoredWindowScoresAndEpisode(Snapshot snapshot) throws IOException {
        SeriesState state = new SeriesStore(seriesStore(snapshot).store()).read("X");

        Step step = plan.engine("X").step(state, Observation.of(bar("X", Snapshot.BARS, 142)));

        assertThat(step.signal().getStatus()).isEqualTo(Status.live);
        assertThat(step.signal().getScore().getForecasts()).isEqualTo(31);
        assertThat(step.signal().getBubble().getEpisode()).isNotNull();
        assertThat(step.alerts()).isEmpty();
        assertThat(step.model().getRefit()).isEqualTo(Refit.warm);
    }

    @ParameterizedTest
    @MethodSource("snapshots")
    void shouldReleaseTheStoredBarOfABasket(Snapshot snapshot) throws IOException {
        MemoryStore memory = seriesStore(snapshot);
        Aligner aligner = new Aligner(memory.store(), "PAIR", plan.members("PAIR"));

        aligner.add(bar("Y", Snapshot.BARS - 1, 50), 0);
        Step step = plan.engine("PAIR").step(new SeriesStore(memory.store()).read("PAIR"), aligner.next(Progress.NONE));

        assertThat(step.forecast().getTime()).isEqualTo(minute(Snapshot.BARS - 1));
        assertThat(step.signal().getMissing()).isEmpty();
    }

    private static MemoryStore seriesStore(Snapshot snapshot) throws IOException {
        MemoryStore memory = new MemoryStore();
        memory.entries.putAll(snapshot.read("series"));
        return memory;
    }
}
