package dev.foreshock.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.records.Cause;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** The values of a JSON or Avro record whose layout is the user's, read as the types that a tick needs. */
record Fields(Object record) {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eE][+-]?\\d{1,3})?");
    private static final int DATE_LENGTH = "2024-03-01".length();
    private static final double MAX_MILLIS = 1e17;

    /** The way to a value, such as data.p. */
    record Path(String name, List<String> steps) {
        static Path of(String name) {
            return new Path(name, List.of(name.split("\\.", -1)));
        }
    }

    /** The unit of times that are plain numbers. */
    enum EpochUnit {
        S(3),
        MS(0),
        US(-3),
        NS(-6);

        private final int digitsToMillis;

        EpochUnit(int digitsToMillis) {
            this.digitsToMillis = digitsToMillis;
        }
    }

    boolean has(Path path) {
        return find(path) != null;
    }

    boolean isTrue(Path path) {
        return Boolean.TRUE.equals(find(path));
    }

    @Nullable
    String optionalText(Path path) {
        Object value = find(path);
        if (value instanceof JsonNode
                || value instanceof GenericRecord
                || value instanceof Map
                || value instanceof List
                || value instanceof Boolean) {
            throw bad(path, "text");
        }
        if (value instanceof ByteBuffer bytes) {
            return StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
        }
        return value == null ? null : value.toString();
    }

    @Nullable
    Double optionalNumber(Path path) {
        return has(path) ? number(path) : null;
    }

    double number(Path path) {
        Object value = require(path);
        if (value instanceof Float single) {
            // By its digits: 0.1f would widen to 0.10000000149.
            return Double.parseDouble(single.toString());
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof CharSequence text && DECIMAL.matcher(text).matches()) {
            return Double.parseDouble(text.toString());
        }
        throw bad(path, "a finite number");
    }

    /** The time, cut to milliseconds. One without an offset is in UTC. */
    Instant time(Path path, EpochUnit unit) {
        Object value = require(path);
        try {
            if (value instanceof Long millis && unit == EpochUnit.MS) {
                return Instant.ofEpochMilli(millis);
            }
            if (value instanceof TemporalAccessor time) {
                return instant(time);
            }
            String text = value.toString();
            if (value instanceof Number || DECIMAL.matcher(text).matches()) {
                BigDecimal millis = new BigDecimal(text).scaleByPowerOfTen(unit.digitsToMillis);
                if (Math.abs(millis.doubleValue()) < MAX_MILLIS) {
                    return Instant.ofEpochMilli(millis.longValue());
                }
            } else if (text.length() == DATE_LENGTH) {
                return instant(LocalDate.parse(text));
            } else {
                return instant(DateTimeFormatter.ISO_DATE_TIME.parseBest(
                        text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from));
            }
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            // Reported below, as a number out of range is.
        }
        throw bad(path, "an ISO-8601 time, or a number in the unit that ticks.unit sets");
    }

    private static Instant instant(TemporalAccessor time) {
        TemporalAccessor dated = time instanceof LocalDate date ? date.atStartOfDay() : time;
        Instant exact = dated instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(dated);
        return Instant.ofEpochMilli(exact.toEpochMilli());
    }

    static BadRecordException missing(Path path) {
        return new BadRecordException(
                Cause.missingField,
                "The record lacks the field " + path.name() + ". If it has another name, set it under ticks.fields.");
    }

    private Object require(Path path) {
        Object value = find(path);
        if (value == null) {
            throw missing(path);
        }
        return value;
    }

    private BadRecordException bad(Path path, String expected) {
        return new BadRecordException(
                Cause.badValue, "The field " + path.name() + " must be " + expected + ", not '" + find(path) + "'.");
    }

    private @Nullable Object find(Path path) {
        Object value = record;
        for (String step : path.steps()) {
            value = child(value, step);
        }
        if (!(value instanceof JsonNode node) || node.isContainerNode()) {
            return value;
        }
        if (node.isNumber()) {
            return node.numberValue();
        }
        return node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
    }

    private static @Nullable Object child(@Nullable Object parent, String step) {
        if (parent instanceof JsonNode node) {
            return node.isArray() && step.matches("\\d{1,6}") ? node.get(Integer.parseInt(step)) : node.get(step);
        }
        if (parent instanceof GenericRecord avro) {
            return avro.hasField(step) ? avro.get(step) : null;
        }
        if (parent instanceof Map<?, ?> map) {
            return map.containsKey(step) ? map.get(step) : map.get(new Utf8(step));
        }
        return null;
    }
}
