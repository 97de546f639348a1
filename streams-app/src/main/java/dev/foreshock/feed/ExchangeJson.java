package dev.foreshock.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads the fields of exchanges' JSON, where a number may come as a string. */
final class ExchangeJson {
    static final ObjectMapper JSON = new ObjectMapper();

    private ExchangeJson() {}

    /** @throws NumberFormatException if the field is missing or is not a finite number */
    static double number(JsonNode field) {
        double value = field.isNumber() ? field.doubleValue() : Double.parseDouble(field.asText());
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("not finite");
        }
        return value;
    }

    /** @throws NumberFormatException if the field is missing or is not a whole number */
    static long wholeNumber(JsonNode field) {
        return Long.parseLong(field.asText());
    }

    /** Reads each row of a JSON array as a candle. */
    static List<Candle> candles(JsonNode rows, Function<JsonNode, Candle> reader) throws IOException {
        if (!rows.isArray()) {
            throw new IOException("the answer holds no candles");
        }
        List<Candle> candles = new ArrayList<>();
        rows.forEach(row -> candles.add(reader.apply(row)));
        return candles;
    }

    /** Returns text from an exchange without control characters and cut to 200 characters, for use in a message. */
    static String oneLine(JsonNode field) {
        String text = field.asText().replaceAll("\\p{Cc}", " ");
        return text.substring(0, Math.min(text.length(), 200));
    }

    static String urlEncode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
