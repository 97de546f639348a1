package dev.foreshock.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.records.Cause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads records as plain JSON. Fields have the schema's names, unions have no tags, times are ISO-8601, and
 * map keys are sorted. Each byte is one ISO-8859-1 character, as in Avro's own JSON.
 */
public final class PlainJson {
    private static final int MAX_DEPTH = 32;
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private PlainJson() {}

    /** Returns the record as one line of JSON. */
    public static String write(SpecificRecord record) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PlainJsonWriter.write(record, text);
        return text.toString(StandardCharsets.UTF_8);
    }

    /** Reads a record, or throws {@link BadRecordException} if the bytes are not one. */
    public static <T extends SpecificRecord> T read(byte[] bytes, Class<T> type) {
        JsonNode tree = parse(bytes);
        try {
            return type.cast(readRecord(tree, AvroBinary.schemaOf(type)));
        } catch (RuntimeException e) {
            throw new BadRecordException(
                    Cause.undecodable, "The JSON is not a " + type.getSimpleName() + ": " + e.getMessage());
        }
    }

    /** Returns whether the bytes begin as a JSON object does, perhaps after white space or a byte-order mark. */
    static boolean startsAsObject(byte[] bytes) {
        boolean byteOrderMark = bytes.length > 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
        int first = byteOrderMark ? 3 : 0;
        while (first < bytes.length && " \t\r\n".indexOf(bytes[first]) >= 0) {
            first++;
        }
        return first < bytes.length && bytes[first] == '{';
    }

    static JsonNode parse(byte[] bytes) {
        try {
            return MAPPER.readTree(bytes);
        } catch (StreamConstraintsException e) {
            throw new BadRecordException(
                    Cause.limit,
                    "The JSON nests deeper than " + MAX_DEPTH + " levels, or has an overlong number or name.");
        } catch (IOException e) {
            String reason = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new BadRecordException(Cause.undecodable, "The record is not valid JSON: " + reason);
        }
    }

    private static @Nullable Object read(JsonNode node, Schema schema) {
        if (schema.isUnion()) {
            // Every union in the published schemas is null and one type.
            return node.isNull() ? null : read(node, schema.getTypes().get(1));
        }
        return switch (schema.getType()) {
            case RECORD -> readRecord(node, schema);
            case ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                node.forEach(item -> items.add(read(item, schema.getElementType())));
                yield items;
            }
            case MAP -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                node.properties().forEach(pair -> map.put(pair.getKey(), read(pair.getValue(), schema.getValueType())));
                yield map;
            }
            case ENUM ->
                SpecificData.get()
                        .createEnum(
                                schema.hasEnumSymbol(node.asText()) || schema.getEnumDefault() == null
                                        ? node.asText()
                                        : schema.getEnumDefault(),
                                schema);
            case LONG -> schema.getLogicalType() == null ? number(node).longValue() : Instant.parse(node.asText());
            case INT -> number(node).intValue();
            case FLOAT -> number(node).floatValue();
            case DOUBLE -> number(node).doubleValue();
            case BOOLEAN -> node.asBoolean();
            case BYTES -> StandardCharsets.ISO_8859_1.encode(node.asText());
            default -> node.asText();
        };
    }

    private static Object readRecord(JsonNode node, Schema schema) {
        SpecificData model = SpecificData.get();
        IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
        for (Schema.Field field : schema.getFields()) {
            JsonNode value = node.get(field.name());
            if (value != null) {
                record.put(field.pos(), read(value, field.schema()));
            } else if (field.hasDefaultValue()) {
                record.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
            } else {
                throw new IllegalArgumentException("it lacks the field " + field.name() + ".");
            }
        }
        return record;
    }

    private static Number number(JsonNode node) {
        if (!node.isNumber()) {
            throw new IllegalArgumentException(node + " is not a number.");
        }
        return node.numberValue();
    }
}
