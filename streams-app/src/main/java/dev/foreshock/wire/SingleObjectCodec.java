package dev.foreshock.wire;

import dev.foreshock.records.Cause;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParser;
import org.apache.avro.io.DatumReader;
import org.apache.avro.specific.SpecificRecord;

/**
 * One record type in Avro's single-object encoding: the marker C3 01, the fingerprint of the writer's schema, the data.
 * The fingerprint is the version, so records and state written under earlier schemas stay readable.
 */
public final class SingleObjectCodec<T extends SpecificRecord> {
    static final int HEADER_BYTES = 10;
    private static final byte[] MARKER = {(byte) 0xC3, 1};

    private final Class<T> type;
    private final byte[] header;
    private final Map<Long, SchemaVersion> versions = new HashMap<>();

    private record SchemaVersion(Schema writer, DatumReader<Object> reader) {}

    /** Also reads what was written with the schemas earlier/NAME.1.avsc, NAME.2.avsc and so on, beside this class. */
    public SingleObjectCodec(Class<T> type) {
        this.type = type;
        Schema schema = AvroBinary.schemaOf(type);
        header = ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MARKER)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
        for (Schema writer : earlier(type)) {
            addVersion(writer, schema);
        }
        addVersion(schema, schema);
    }

    private static List<Schema> earlier(Class<?> type) {
        List<Schema> schemas = new ArrayList<>();
        while (true) {
            String name = "earlier/" + type.getSimpleName() + "." + (schemas.size() + 1) + ".avsc";
            try (InputStream text = SingleObjectCodec.class.getResourceAsStream(name)) {
                if (text == null) {
                    return schemas;
                }
                schemas.add(new SchemaParser().parse(text).mainSchema());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void addVersion(Schema writer, Schema current) {
        versions.put(
                SchemaNormalization.parsingFingerprint64(writer),
                new SchemaVersion(writer, AvroBinary.reader(writer, current)));
    }

    static boolean hasHeader(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && bytes[0] == MARKER[0] && bytes[1] == MARKER[1];
    }

    static long fingerprint(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(MARKER.length);
    }

    /** Returns whether the bytes are a single object that was written with the schema of this fingerprint. */
    public static boolean hasFingerprint(byte[] bytes, long fingerprint) {
        return hasHeader(bytes) && fingerprint(bytes) == fingerprint;
    }

    boolean reads(byte[] bytes) {
        return hasHeader(bytes) && versions.containsKey(fingerprint(bytes));
    }

    public byte[] encode(SpecificRecord record) {
        return AvroBinary.write(header, type.cast(record));
    }

    /** Decodes bytes that this product wrote for itself. */
    public T decode(byte[] bytes) {
        return type.cast(AvroBinary.read(version(bytes).reader(), bytes, HEADER_BYTES));
    }

    /** Decodes bytes that anyone may have written. */
    T decodeChecked(byte[] bytes) {
        SchemaVersion version = version(bytes);
        return type.cast(AvroBinary.readChecked(version.writer(), version.reader(), bytes, HEADER_BYTES));
    }

    private SchemaVersion version(byte[] bytes) {
        SchemaVersion version = hasHeader(bytes) ? versions.get(fingerprint(bytes)) : null;
        if (version == null) {
            throw new BadRecordException(
                    Cause.undecodable,
                    "The record is not a " + type.getSimpleName()
                            + " of a schema that this release of Foreshock knows.");
        }
        return version;
    }
}
