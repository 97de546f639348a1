package dev.foreshock.input.cells;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    INSTRUMENT_ID,
    ID;

    private static final Pattern IGNORED_TEXT = Pattern.compile("\\(.*\\)|\\[.*]|^\\d+[a-z]?\\. |[^\\p{L}\\p{N}]");

    /** A currency or a time unit after the word, as in "Volume BTC" and "timestamp_ms". */
    private static final Pattern UNIT = Pattern.compile("(usdt?|eur|gbp|jpy|inr|btc|eth|utc|ms|us|ns)$");

    private static final Pattern BRACKETS = Pattern.compile("[()\\[\\]]");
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

    /** Whether the header names a close, an adjusted close or a price. */
    public static boolean isPrice(String header) {
        ColumnRole role = of(header);
        return role != null && role.isPrice();
    }

    /** Whether the header can only mean a symbol, as "market" and "series" cannot. */
    public static boolean isClearlySymbol(String header) {
        return key(header).matches("(symbol|ticker)s?");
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
        // The brackets in "Close (adjusted)" hold no unit, so their content counts here.
        if ((word == null || word.role() != ADJUSTED)
                && isAdjustedPrice(key(BRACKETS.matcher(header).replaceAll("")))) {
            return new HeaderWord(ADJUSTED, WORDS.size(), false);
        }
        return word != null ? word : WORDS.get(UNIT.matcher(key).replaceFirst(""));
    }

    /** Whether the key is that of a close or a price, with a word such as "adjusted" before or after it. */
    private static boolean isAdjustedPrice(String key) {
        return WordList.ADJUSTING.words().stream()
                .filter(word -> key.startsWith(word) || key.endsWith(word))
                .map(word -> key.startsWith(word)
                        ? key.substring(word.length())
                        : key.substring(0, key.length() - word.length()))
                .map(rest -> WORDS.get(rest.equals("c") ? "close" : rest))
                .anyMatch(rest -> rest != null && rest.role().isPrice());
    }

    private static Map<String, HeaderWord> load() {
        Map<String, HeaderWord> words = new HashMap<>();
        for (List<String> line : WordList.read("headers.txt")) {
            ColumnRole role = valueOf(line.get(0).replace("*", ""));
            for (String word : line.subList(1, line.size())) {
                words.putIfAbsent(
                        key(word),
                        new HeaderWord(role, words.size(), line.get(0).endsWith("*")));
            }
        }
        return words;
    }
}
