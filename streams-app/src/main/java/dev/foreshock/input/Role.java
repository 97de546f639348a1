package dev.foreshock.input;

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
enum Role {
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

    private static final Pattern NOISE = Pattern.compile("\\(.*\\)|\\[.*]|^\\d+[a-z]?\\. |[^\\p{L}\\p{N}]");

    /** A currency or a time unit after the word, as in "Volume BTC" and "timestamp_ms". */
    private static final Pattern UNIT = Pattern.compile("(usdt?|eur|gbp|jpy|inr|btc|eth|utc|ms|us|ns)$");

    private static final Pattern DATE = Pattern.compile("dat[aeou]|fecha|day|month");
    private static final Map<String, Word> WORDS = load();

    private record Word(Role role, int rank, boolean foreign) {}

    static @Nullable Role of(String header) {
        Word word = word(header);
        return word == null ? null : word.role();
    }

    /** Lower for the header that is the better choice among those of one role. */
    static int rank(String header) {
        Word word = word(header);
        return word == null ? Integer.MAX_VALUE : word.rank() + (WORDS.containsKey(key(header)) ? 0 : WORDS.size());
    }

    /** Whether the header is in a language that writes a decimal comma. */
    static boolean isForeign(String header) {
        Word word = word(header);
        return word != null && word.foreign();
    }

    static boolean isDate(String header) {
        return DATE.matcher(key(header)).find();
    }

    boolean isPrice() {
        return this == ADJUSTED || this == CLOSE || this == PRICE;
    }

    /** The header without case, accents, punctuation or a unit in brackets. */
    static String key(String header) {
        String cut = header.substring(0, Math.min(header.length(), 200));
        String lower = Normalizer.normalize(cut, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace('\u0131', 'i');
        return NOISE.matcher(lower).replaceAll("");
    }

    private static @Nullable Word word(String header) {
        String key = key(header);
        Word word = WORDS.get(key);
        return word != null ? word : WORDS.get(UNIT.matcher(key).replaceFirst(""));
    }

    private static Map<String, Word> load() {
        Map<String, Word> words = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(Role.class.getResourceAsStream("headers.txt"))) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> {
                        String[] parts = line.split(" ", -1);
                        Role role = valueOf(parts[0].replace("*", ""));
                        for (int i = 1; i < parts.length; i++) {
                            words.putIfAbsent(key(parts[i]), new Word(role, words.size(), parts[0].endsWith("*")));
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }
}
