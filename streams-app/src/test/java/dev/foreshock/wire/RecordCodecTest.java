package dev.foreshock.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Density;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Reset;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class RecordCodecTest {
    private static final Instant TIME = Instant.parse("2024-03-01T12:00:00.123Z");
    private static final Tick TICK = new Tick("BTC-USD", TIME, 61837.63, null, "7");
    private static final List<SpecificRecord> RECORDS = List.of(
            TICK,
            new DeadLetter(
                    "t",
                    1,
                    2L,
                    Cause.late,
                    "Late.",
                    ByteBuffer.wrap(new byte[] {0, -1, 'a', -61}),
                    null,
                    ByteBuffer.wrap(new byte[] {-1})),
            new Forecast(
                    "X",
                    TIME,
                    TIME,
                    "PT1M",
                    1e-7,
                    List.of(new Horizon(1, Map.of("0.05", 1.5, "0.5", 2.0), null, 0.25, null, "down", 0.3, null)),
                    List.of(),
                    new Density(List.of(0.1), List.of(0.1f)),
                    0.01));

    @Test
    void shouldReadBackEveryFormatWhicheverItWrites() throws IOException {
        try (LocalRegistry registry = new LocalRegistry()) {
            RecordCodec reader = RecordCodec.of(registry.settings());
            for (Settings settings : List.of(
                    Settings.defaults(), Settings.defaults().with("output.format", "json"), registry.settings())) {
                for (SpecificRecord record : RECORDS) {
                    byte[] bytes =
                            RecordCodec.of(settings).encode(record.getSchema().getName(), record);

                    assertThat(reader.decode(bytes, record.getClass())).isEqualTo(record);
                }
            }
        }
    }

    @Test
    void shouldWritePlainJson() {
        assertThat(PlainJson.write(TICK))
                .isEqualTo("{\"symbol\":\"BTC-USD\",\"time\":\"2024-03-01T12:00:00.123Z\",\"price\":61837.63,"
                        + "\"volume\":null,\"id\":\"7\"}");
    }

    @Test
    void shouldWriteTheSameBytesAsAvrosOwnSingleObjectEncoder() throws IOException {
        assertThat(ByteBuffer.wrap(RecordCodec.of(Settings.defaults()).encode("t", TICK)))
                .isEqualTo(TICK.toByteBuffer());
    }

    @Test
    void shouldWriteOnlyWhatRemainsOfABufferAndLeaveItUnread() throws IOException {
        ByteBuffer payload = ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5, 6})
                .slice(1, 5)
                .position(1)
                .limit(4);
        DeadLetter letter = new DeadLetter("t", 1, 2L, Cause.late, "Late.", payload, null, payload.asReadOnlyBuffer());

        byte[] written = RecordCodec.of(Settings.defaults()).encode("t", letter);

        assertThat(payload).isEqualTo(ByteBuffer.wrap(new byte[] {3, 4, 5}));
        assertThat(ByteBuffer.wrap(written)).isEqualTo(letter.toByteBuffer());
    }

    @Test
    void shouldReadARecordOfAnEarlierSchemaThatIsAmongTheResources() throws IOException {
        Schema earlier = SchemaBuilder.record("dev.foreshock.records.Reset")
                .fields()
                .requiredString("symbol")
                .endRecord();
        byte[] bytes = new BinaryMessageEncoder<>(GenericData.get(), earlier)
                .encode(new GenericRecordBuilder(earlier).set("symbol", "X").build())
                .array();

        assertThat(new SingleObjectCodec<>(Reset.class).decode(bytes)).isEqualTo(new Reset("X", true));
        assertThatThrownBy(() -> new SingleObjectCodec<>(Tick.class).decode(bytes))
                .isInstanceOf(BadRecordException.class);
    }

    @Test
    void shouldFrameWithTheIdOfTheTopicsSubject() throws IOException {
        try (LocalRegistry registry = new LocalRegistry()) {
            RecordCodec codec = RecordCodec.of(registry.settings());
            codec.encodeInput("ticks", new Reset("X", true));

            assertThat(codec.encodeInput("ticks", TICK)).startsWith(0, 0, 0, 0, 2);
            assertThat(registry.subjects).isEqualTo(Map.of("ticks-dev.foreshock.records.Reset", 1, "ticks-value", 2));
        }
    }

    @Test
    void shouldBlameTheRecordOnlyWhenTheRegistryDeniesItsSchema() throws IOException {
        byte[] framed = {0, 0, 0, 0, 9, 1};
        Settings settings;
        try (LocalRegistry registry = new LocalRegistry()) {
            settings = registry.settings();
            assertThatThrownBy(() -> RecordCodec.of(settings).decode(framed, Tick.class))
                    .isInstanceOf(BadRecordException.class)
                    .hasMessageContaining("id 9");
            assertThatThrownBy(() -> RecordCodec.of(settings.with("registry.password", "guess"))
                            .decode(framed, Tick.class))
                    .isInstanceOf(RegistryUnavailableException.class)
                    .hasMessageContaining("registry.password")
                    .hasMessageNotContaining("guess");
            Settings wrongPath = settings.with("registry.url", settings.text("registry.url") + "elsewhere");
            assertThatThrownBy(() -> RecordCodec.of(wrongPath).decode(framed, Tick.class))
                    .isInstanceOf(RegistryUnavailableException.class);
        }
        assertThatThrownBy(() -> RecordCodec.of(settings).decode(framed, Tick.class))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("cannot be reached");
    }

    @Test
    void shouldRefuseJsonOfAnotherRecord() {
        assertThatThrownBy(() -> PlainJson.read("{\"symbol\":\"X\"}".getBytes(UTF_8), Forecast.class))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("lacks the field time");
    }
}
