package dev.foreshock.input.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column holds, by its header. The words are in headers.txt. */
public enum ColumnRole {
    TIME,
    SYMBOL,
    ADJUSTED,
    CLOSE,
    PRICE,
    OPEN,
    HIGH,
    LOW,
    BID,
    ASK,
    VOLUME,
    ID;

    private static final Pattern IGNORED_TEXT = Pattern.compile("\\(.*\\)|\\[.*]|^\\d+[a-z]?\\. |[^\\p{L}\\p{N}]");

    /** A currency or a time unit after the word, as in "Volume BTC" and "timestamp_ms". */
    private static final Pattern UNIT = Pattern.compile("(usdt?|eur|gbp|jpy|inr|btc|eth|utc|ms|us|ns)$");

    private static final Pattern DATE = Pattern.compile("dat[aeou]|fecha|day|month");
    private static final Map<String, HeaderWord> WORDS = load();

    private record HeaderWord(ColumnRole role, int rank, boolean decimalComma) {}

    public static @Nullable ColumnRole of(String header) {
        HeaderWord word = word(header);
        return word == null ? null : word.role();
    }

    /** Ranks a header among those of its role. A lower rank is a better match. */
    public static int rank(String header) {
        HeaderWord word = word(header);
        return word == null ? Integer.MAX_VALUE : word.rank() + (WORDS.containsKey(key(header)) ? 0 : WORDS.size());
    }

    /** Whether the header is in a language that writes a decimal comma. */
    public static boolean impliesDecimalComma(String header) {
        HeaderWord word = word(header);
        return word != null && word.decimalComma();
    }

    public static boolean isDate(String header) {
        return DATE.matcher(key(header)).find();
    }

    public boolean isPrice() {
        return this == ADJUSTED || this == CLOSE || this == PRICE;
    }

    /** The header without case, accents, punctuation or a unit in brackets. */
    public static String key(String header) {
        String cut = header.substring(0, Math.min(header.length(), 200));
        String lower = Normalizer.normalize(cut, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace('\u0131', 'i');
        return IGNORED_TEXT.matcher(lower).replaceAll("");
    }

    private static @Nullable HeaderWord word(String header) {
        String key = key(header);
        HeaderWord word = WORDS.get(key);
        return word != null ? word : WORDS.get(UNIT.matcher(key).replaceFirst(""));
    }

    private static Map<String, HeaderWord> load() {
        Map<String, HeaderWord> words = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(ColumnRole.class.getResourceAsStream("headers.txt"))) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> {
                        String[] parts = line.split(" ", -1);
                        ColumnRole role = valueOf(parts[0].replace("*", ""));
                        for (int i = 1; i < parts.length; i++) {
                            words.putIfAbsent(
                                    key(parts[i]), new HeaderWord(role, words.size(), parts[0].endsWith("*")));
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }
}
