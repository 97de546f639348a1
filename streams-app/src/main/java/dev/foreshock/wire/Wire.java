package dev.foreshock.wire;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Reset;
import dev.foreshock.settings.Settings;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes records in the configured format, and reads them in any, told apart by their first bytes. Thread-safe.
 *
 * <p>With a registry set, each method may throw {@link RegistryUnavailableException}.
 */
public final class Wire {
    /** Confluent's framing is a zero byte and the schema's id. */
    static final int FRAME_BYTES = 5;

    private enum Format {
        AVRO,
        JSON
    }

    private record Resolution(int id, Class<?> type) {}

    private final Format format;
    private final @Nullable Registry registry;
    private final Map<Class<?>, SingleObject<?>> codecs = new ConcurrentHashMap<>();
    private final Map<Resolution, DatumReader<Object>> readers = new ConcurrentHashMap<>();

    private Wire(Format format, @Nullable Registry registry) {
        this.format = format;
        this.registry = registry;
    }

    public static Wire of(Settings settings) {
        return new Wire(
                settings.choice("output.format", Format.class),
                Registry.of(settings).orElse(null));
    }

    /** The bytes of a record for a topic that holds only its type. */
    public byte[] encode(String topic, SpecificRecord record) {
        return encodeUnder(topic + "-value", record);
    }

    /** The bytes of a tick, a ready-made bar or a reset for the ticks topic, where each type has its own subject. */
    public byte[] encodeInput(String topic, SpecificRecord record) {
        return record instanceof Bar || record instanceof Reset
                ? encodeUnder(topic + "-" + record.getSchema().getFullName(), record)
                : encode(topic, record);
    }

    /** Registers a topic's schema ahead of its first record, and tells whether records are framed at all. */
    public boolean prepare(String topic, Class<? extends SpecificRecord> type) {
        if (format == Format.JSON || registry == null) {
            return false;
        }
        registry.register(topic + "-value", AvroBinary.schemaOf(type));
        return true;
    }

    /** Reads a record, or throws {@link BadRecordException} if the bytes are not one. */
    public <T extends SpecificRecord> T decode(byte[] bytes, Class<T> type) {
        if (PlainJson.marks(bytes)) {
            return PlainJson.read(bytes, type);
        }
        if (!isFramed(bytes)) {
            return type.cast(codec(type).decodeChecked(bytes));
        }
        Schema writer = writerSchema(bytes);
        DatumReader<Object> reader = readers.computeIfAbsent(
                new Resolution(schemaId(bytes), type), key -> AvroBinary.reader(writer, AvroBinary.schemaOf(type)));
        return type.cast(AvroBinary.readChecked(writer, reader, bytes, FRAME_BYTES));
    }

    static boolean isFramed(byte[] bytes) {
        return bytes.length >= FRAME_BYTES && bytes[0] == 0;
    }

    static int schemaId(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    Schema writerSchema(byte[] framed) {
        if (registry == null) {
            throw new BadRecordException(
                    Cause.undecodable,
                    "The record is in Confluent's framing, but no schema registry is set. Set registry.url.");
        }
        return registry.schema(schemaId(framed));
    }

    SingleObject<?> codec(Class<? extends SpecificRecord> type) {
        SingleObject<?> known = codecs.get(type);
        return known != null ? known : codecs.computeIfAbsent(type, key -> new SingleObject<>(type));
    }

    private byte[] encodeUnder(String subject, SpecificRecord record) {
        if (format == Format.JSON) {
            return PlainJson.write(record).getBytes(StandardCharsets.UTF_8);
        }
        if (registry == null) {
            return codec(record.getClass()).encode(record);
        }
        int id = registry.register(subject, record.getSchema());
        return AvroBinary.write(ByteBuffer.allocate(FRAME_BYTES).putInt(1, id).array(), record);
    }
}
