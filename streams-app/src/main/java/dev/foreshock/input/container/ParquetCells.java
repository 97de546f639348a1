package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.input.cells.TextRow;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.binary.Base64;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;

/** Writes Parquet's values as text, by their logical types. */
final class ParquetCells {
    private static final Pattern ZONE_NAME = Pattern.compile("[A-Z]\\w+(/[\\w+-]+)+|[-+]\\d\\d:\\d\\d");
    private static final Pattern PERIOD = Pattern.compile("period\\[(.*)]");
    private static final Map<String, ChronoUnit> PERIOD_UNITS = Map.of(
            "Y-DEC",
            ChronoUnit.YEARS,
            "A-DEC",
            ChronoUnit.YEARS,
            "M",
            ChronoUnit.MONTHS,
            "D",
            ChronoUnit.DAYS,
            "h",
            ChronoUnit.HOURS,
            "min",
            ChronoUnit.MINUTES);
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final TypedCells typed;
    private final ZoneId zone;

    /** The frequency of each column that holds pandas' periods, by its name. */
    private final Map<String, String> periods;

    ParquetCells(TypedCells typed, Map<String, String> metadata) {
        this.typed = typed;
        zone = writersZone(metadata.getOrDefault("ARROW:schema", ""));
        periods = periodColumns(metadata.getOrDefault("pandas", "{}"));
    }

    private static Map<String, String> periodColumns(String pandas) {
        Map<String, String> periods = new HashMap<>();
        try {
            for (JsonNode column : new ObjectMapper().readTree(pandas).path("columns")) {
                Matcher period = PERIOD.matcher(column.path("numpy_type").asText());
                if (period.matches()) {
                    periods.put(column.path("field_name").asText(), period.group(1));
                }
            }
        } catch (JsonProcessingException e) {
            throw ParquetTable.damaged(e);
        }
        return periods;
    }

    /** pandas stores a period as the number of periods since 1970. One of another frequency gives text that is no time. */
    private static String period(long count, String frequency) {
        ChronoUnit unit = PERIOD_UNITS.get(frequency.replace("Q-DEC", "M"));
        return unit == null
                ? "a period of " + frequency + " (" + count + ")"
                : TypedCells.localTime(
                        LocalDate.EPOCH.atStartOfDay().plus(frequency.equals("Q-DEC") ? 3 * count : count, unit));
    }

    /**
     * Finds the zone in which the writer showed its times. Parquet stores instants in UTC, but pandas and Polars add
     * Arrow's schema, which holds the zone's name as plain text. The zone changes no instant; it shows which date a daily
     * bar was given.
     */
    private static ZoneId writersZone(String arrowSchema) {
        String schema = new String(Base64.decodeBase64(arrowSchema), StandardCharsets.ISO_8859_1);
        Set<String> known = ZoneId.getAvailableZoneIds();
        List<String> zones = ZONE_NAME
                .matcher(schema)
                .results()
                .map(MatchResult::group)
                .filter(name -> known.contains(name) || name.matches("[-+](0\\d|1[0-4]):[0-5]\\d"))
                .distinct()
                .toList();
        return zones.size() == 1 ? ZoneId.of(zones.get(0)) : ZoneOffset.UTC;
    }

    /** Returns the column's current value, and moves on to the next. */
    String next(ColumnReader column) {
        boolean present =
                column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
        String text = present ? text(column) : "";
        column.consume();
        return text;
    }

    private String text(ColumnReader column) {
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> String.valueOf(column.getBoolean());
            case FLOAT -> typed.number(column.getFloat());
            case DOUBLE -> typed.number(column.getDouble());
            case INT32 -> integer(column.getInteger(), type);
            case INT64 -> integer(column.getLong(), type);
            case INT96 -> legacyTimestamp(column.getBinary());
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(column.getBinary(), type);
        };
    }

    private String integer(long value, PrimitiveType type) {
        String frequency = periods.get(type.getName());
        if (frequency != null) {
            return period(value, frequency);
        }
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return typed.number(BigDecimal.valueOf(value, decimal.getScale()));
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(value).toString();
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return TypedCells.clock(LocalTime.MIDNIGHT.plus(value, unit(time.getUnit())));
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
            Instant time = Instant.EPOCH.plus(value, unit(timestamp.getUnit()));
            return timestamp.isAdjustedToUTC()
                    ? TypedCells.zonedTime(time, zone)
                    : TypedCells.localTime(LocalDateTime.ofInstant(time, ZoneOffset.UTC));
        }
        if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
            return integer.getBitWidth() == Long.SIZE
                    ? Long.toUnsignedString(value)
                    : Integer.toUnsignedString((int) value);
        }
        return Long.toString(value);
    }

    private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
        };
    }

    /** Spark and Hive write a timestamp as the nanoseconds of its day, then its Julian day. They state no zone. */
    private static String legacyTimestamp(Binary value) {
        ByteBuffer bytes = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        return TypedCells.localTime(LocalDate.ofEpochDay(bytes.getInt() - JULIAN_DAY_OF_1970)
                .atStartOfDay()
                .plusNanos(nanos));
    }

    private String bytes(Binary value, PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return typed.number(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
        }
        return TextRow.trim(
                meaning == null ? value.toStringUsingUTF8() : type.stringifier().stringify(value));
    }
}
