package dev.foreshock.wire;

import dev.foreshock.records.Cause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/** Avro's binary encoding behind a header, which is what both framings are. */
final class AvroBinary {
    private static final List<String> OWN_PACKAGES = List.of("dev.foreshock.records", "dev.foreshock.state");
    private static final Map<Class<?>, DatumWriter<SpecificRecord>> WRITERS = new ConcurrentHashMap<>();

    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);

    static {
        // Avro refuses to load even its own generated classes until they are trusted.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> OWN_PACKAGES.contains(type.getPackageName())));
    }

    private AvroBinary() {}

    /** Writes the same bytes as Avro's own writer, with less work for optional fields and for fields of bytes. */
    private static final class RecordWriter extends SpecificDatumWriter<SpecificRecord> {
        RecordWriter(Schema schema) {
            super(schema, modelOf(schema));
        }

        /** Tests for null, where Avro would look up the name of the value's type. */
        @Override
        protected int resolveUnion(Schema union, @Nullable Object datum) {
            List<Schema> branches = union.getTypes();
            if (branches.size() == 2 && branches.get(0).getType() == Schema.Type.NULL) {
                return datum == null ? 0 : 1;
            }
            return super.resolveUnion(union, datum);
        }

        /** Writes from the buffer's array, where Avro would copy it. A symbol's state can hold hundreds of buffers. */
        @Override
        protected void writeBytes(Object datum, Encoder out) throws IOException {
            if (datum instanceof ByteBuffer bytes && bytes.hasArray()) {
                out.writeBytes(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
            } else {
                super.writeBytes(datum, out);
            }
        }
    }

    static Schema schemaOf(Class<? extends SpecificRecord> type) {
        return SpecificData.getForClass(type).getSchema(type);
    }

    static SpecificData modelOf(Schema schema) {
        return SpecificData.getForSchema(schema);
    }

    /** Reads what {@code writer} wrote into the generated class of {@code reader}. */
    static DatumReader<Object> reader(Schema writer, Schema reader) {
        return new SpecificDatumReader<>(writer, reader, modelOf(reader));
    }

    static byte[] write(byte[] header, SpecificRecord record) {
        DatumWriter<SpecificRecord> writer =
                WRITERS.computeIfAbsent(record.getClass(), type -> new RecordWriter(record.getSchema()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        bytes.writeBytes(header);
        BinaryEncoder encoder = ENCODERS.binaryEncoder(bytes, null);
        try {
            writer.write(record, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads bytes that this product wrote for itself. */
    static Object read(DatumReader<Object> reader, byte[] bytes, int offset) {
        try {
            return reader.read(null, decoder(bytes, offset));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads bytes from outside. They are walked first, so that a false length is found before it is allocated. */
    static Object readChecked(Schema writer, DatumReader<Object> reader, byte[] bytes, int offset) {
        try {
            BinaryDecoder walk = decoder(bytes, offset);
            GenericDatumReader.skip(writer, walk);
            if (!walk.isEnd()) {
                throw new IOException("Bytes follow the record");
            }
            return reader.read(null, decoder(bytes, offset));
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new BadRecordException(
                    Cause.undecodable,
                    "The Avro record is cut short or does not fit its schema " + writer.getName() + ".");
        }
    }

    private static BinaryDecoder decoder(byte[] bytes, int offset) {
        return DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
    }
}
