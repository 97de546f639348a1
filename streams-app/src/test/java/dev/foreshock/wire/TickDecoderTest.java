package dev.foreshock.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.management.ThreadMXBean;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Reset;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TickDecoderTest {
    private static final Instant TIME = Instant.parse("2024-03-01T12:00:00.123Z");
    private static final Tick TICK = new Tick("X", TIME, 61837.63, null, null);
    private static final List<SpecificRecord> EVENTS = List.of(
            TICK, new Bar("X", TIME, TIME.plusSeconds(60), "PT1M", 1.0, 3.0, 0.5, 2.0, 7.0), new Reset("X", true));
    private static final Schema TRADE = new SchemaParser().parse("""
            {"type": "record", "name": "Trade", "namespace": "com.example", "fields": [
              {"name": "tags", "type": {"type": "array", "items": "string"}},
              {"name": "ticker", "type": "string"},
              {"name": "at", "type": {"type": "long", "logicalType": "timestamp-micros"}},
              {"name": "px", "type": ["null", {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 2}]}]}
            """).mainSchema();

    private final TickDecoder decoder = decoder(Settings.defaults());

    private static TickDecoder decoder(Settings settings) {
        return new TickDecoder(settings, RecordCodec.of(settings));
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static Settings mapped(Settings settings) {
        return settings.with("ticks.fields.symbol", "ticker")
                .with("ticks.fields.time", "at")
                .with("ticks.fields.price", "px");
    }

    private static byte[] trade() throws IOException {
        return new BinaryMessageEncoder<>(GenericData.get(), TRADE)
                .encode(new GenericRecordBuilder(TRADE)
                        .set("tags", List.of("odd lot"))
                        .set("ticker", "X")
                        .set("at", TIME.toEpochMilli() * 1000 + 456)
                        .set("px", ByteBuffer.wrap(BigInteger.valueOf(6183763).toByteArray()))
                        .build())
                .array();
    }

    private static byte[] bare(byte[] singleObject) {
        return Arrays.copyOfRange(singleObject, 10, singleObject.length);
    }

    private static BadRecordException refusal(TickDecoder decoder, byte[] value) {
        return catchThrowableOfType(BadRecordException.class, () -> decoder.decode(null, value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'symbol':'X','time':'2024-03-01T12:00:00.123Z','price':61837.63}",
                "\uFEFF \n{'symbol':'X','time':1709294400123,'price':'61837.63','volume':null,'extra':{'a':[1]}}",
                "{'symbol':'X','time':'1709294400123','price':6.183763e4}",
                "{'symbol':'X','time':'2024-03-01T13:00:00.123456+01:00','price':61837.63}",
                "{'time':'2024-03-01 12:00:00.123','price':61837.63}"
            })
    void shouldReadJsonAsProducersWriteIt(String text) {
        assertThat(decoder.decode(json("X"), json(text))).isEqualTo(TICK);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                   | undecodable  | empty
            X,2024-03-01,5                                       | undecodable  | neither a JSON object nor Avro
            {'symbol':'X',                                       | undecodable  | not valid JSON
            {'symbol':'X','time':1,'price':1}{'symbol':'Y'}      | undecodable  | not valid JSON
            {'symbol':'X','time':1}                              | missingField | lacks the field price
            {'time':1,'price':1}                                 | missingField | lacks the field symbol
            {'symbol':'X','time':'noon','price':1}               | badValue     | ISO-8601
            {'symbol':'X','time':1e300,'price':1}                | badValue     | ticks.unit
            {'symbol':'X','time':1,'price':'1,5'}                | badValue     | must be a finite number
            {'symbol':' ','time':1,'price':1}                    | badValue     | blank
            {'symbol':['X'],'time':1,'price':1}                  | badValue     | must be text
            """)
    void shouldNameTheCause(String text, Cause cause, String words) {
        BadRecordException refusal = refusal(decoder, json(text));

        assertThat(refusal.kind()).isEqualTo(cause);
        assertThat(refusal).hasMessageContaining(words);
    }

    @Test
    void shouldRefuseWhatIsPastALimit() {
        String tick = "{'time':1,'price':1,'symbol':";
        assertThat(List.of(
                        tick + "'" + "X".repeat(129) + "'}",
                        tick + "'X','pad':'" + " ".repeat(65_536) + "'}",
                        tick + "'X','deep':" + "[".repeat(33) + "]".repeat(33) + "}"))
                .allSatisfy(
                        text -> assertThat(refusal(decoder, json(text)).kind()).isEqualTo(Cause.limit));
    }

    @Test
    void shouldSayThatAFramedRecordNeedsARegistry() {
        assertThat(refusal(decoder, new byte[] {0, 0, 0, 0, 1, 2})).hasMessageContainingAll("framing", "registry.url");
    }

    @Test
    void shouldReadItsOwnRecordsInEveryFormatWhateverTheMapping() throws IOException {
        try (LocalRegistry registry = new LocalRegistry()) {
            TickDecoder other = decoder(mapped(registry.settings()).with("ticks.unit", "s"));
            for (Settings settings : List.of(
                    Settings.defaults(), Settings.defaults().with("output.format", "json"), registry.settings())) {
                for (SpecificRecord event : EVENTS) {
                    assertThat(other.decode(null, RecordCodec.of(settings).encodeInput("ticks", event)))
                            .isEqualTo(event);
                }
            }
        }
    }

    @Test
    void shouldReadAUsersJsonByTheMapping() {
        Settings settings = Settings.defaults()
                .with("ticks.fields.symbol", "data.s")
                .with("ticks.fields.time", "data.T")
                .with("ticks.fields.price", "data.fill.0")
                .with("ticks.fields.volume", "data.fill.1")
                .with("ticks.fields.id", "data.t")
                .with("ticks.unit", "s");

        assertThat(decoder(settings)
                        .decode(null, json("{'data':{'s':'X','T':1709294400.123,'t':42,'fill':['1.5','0.25']}}")))
                .isEqualTo(new Tick("X", TIME, 1.5, 0.25, "42"));
    }

    @Test
    void shouldReadAUsersAvroFramedMarkedOrBare(@TempDir Path folder) throws IOException {
        Path schema = Files.writeString(folder.resolve("trade.avsc"), TRADE.toString());
        TickDecoder fromFile = decoder(mapped(Settings.defaults()).with("ticks.schema", schema));
        byte[] body = bare(trade());

        assertThat(fromFile.decode(null, trade())).isEqualTo(TICK);
        assertThat(fromFile.decode(null, body)).isEqualTo(TICK);
        assertThat(refusal(decoder, trade())).hasMessageContaining("ticks.schema");
        try (LocalRegistry registry = new LocalRegistry()) {
            ByteBuffer framed = ByteBuffer.allocate(5 + body.length)
                    .put((byte) 0)
                    .putInt(registry.add(TRADE.toString()))
                    .put(body);
            assertThat(decoder(mapped(registry.settings())).decode(null, framed.array()))
                    .isEqualTo(TICK);
        }
    }

    @Test
    void shouldAllocateNothingForAFalseLength(@TempDir Path folder) throws IOException {
        Path schema = Files.writeString(folder.resolve("trade.avsc"), TRADE.toString());
        TickDecoder both = decoder(mapped(Settings.defaults()).with("ticks.schema", schema));
        // The first record declares a string of a billion bytes. The second is a complete trade whose array declares a
        // block of a billion items in zero bytes.
        byte[] longString = ByteBuffer.allocate(15)
                .put(TICK.toByteBuffer().array(), 0, 10)
                .put(new byte[] {-128, -88, -42, -71, 7})
                .array();
        byte[] longArray = {-1, -89, -42, -71, 7, 0, 0, 2, 'X', 2, 0};
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        both.decode(null, trade());

        long before = memory.getCurrentThreadAllocatedBytes();
        assertThat(refusal(both, longString).kind()).isEqualTo(Cause.undecodable);
        assertThat(refusal(both, longArray).kind()).isEqualTo(Cause.undecodable);
        assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000_000);
    }

    @Test
    void shouldFailOnlyWithItsOwnErrorWhateverTheBytes(@TempDir Path folder) throws IOException {
        Path schema = Files.writeString(folder.resolve("trade.avsc"), TRADE.toString());
        List<TickDecoder> decoders =
                List.of(decoder, decoder(mapped(Settings.defaults()).with("ticks.schema", schema)));
        List<RecordCodec> codecs = List.of(
                RecordCodec.of(Settings.defaults()),
                RecordCodec.of(Settings.defaults().with("output.format", "json")));
        byte[] trade = trade();
        byte[] likely = json("{}[]':,.-+eE0123456789TZ\\ntu");
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 30_000; i++) {
            byte[] bytes = i % 7 == 0 ? trade.clone() : codecs.get(i % 2).encode("t", EVENTS.get(i % 3));
            for (int change = random.nextInt(4); change >= 0; change--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
            }
            try {
                byte[] value = random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 5)) : bytes;
                SpecificRecord event = decoders.get(random.nextInt(2)).decode(null, value);
                // What was decoded must survive the repartition.
                assertThat(decoder.decode(null, codecs.get(0).encode("t", event)))
                        .hasToString(event.toString());
            } catch (BadRecordException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(10_000, 29_000);
    }
}
