package dev.foreshock.input.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The lists in words.txt, which says what each one is for. */
public enum WordList {
    MISSING,
    INFINITE,
    PLACEHOLDER,
    ADJUSTING,
    PRICE_PART,
    NOT_PRICE_PART,
    SIGNED_PRICE,
    SEGMENT,
    CURRENCY,
    TRADE_SIDE,
    ROW_NUMBER,
    ID_PART,
    ALSO_TICKER;

    private static final Map<WordList, Set<String>> WORDS = new EnumMap<>(WordList.class);

    static {
        for (List<String> line : read("words.txt")) {
            WORDS.computeIfAbsent(valueOf(line.get(0)), list -> new LinkedHashSet<>())
                    .addAll(line.subList(1, line.size()));
        }
    }

    public boolean contains(String text) {
        return words().contains(text.toLowerCase(Locale.ROOT).replace(" ", ""));
    }

    public Set<String> words() {
        return Objects.requireNonNull(WORDS.get(this));
    }

    /** Returns the words on each line of a resource, without its comments. */
    static List<List<String>> read(String resource) {
        try (InputStream in = Objects.requireNonNull(WordList.class.getResourceAsStream(resource))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
