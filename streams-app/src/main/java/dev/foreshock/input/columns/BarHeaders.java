package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.table.TableHeader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells out the headers of a bar that are single letters, or that carry the side of the book: o, mid_h, bid_close. */
final class BarHeaders {
    private static final Pattern HEADER = Pattern.compile("(?i)(?:(.+?)[._ >-])?(o|h|l|c|v|open|high|low|close)");
    private static final Map<Character, String> WORDS =
            Map.of('o', "open", 'h', "high", 'l', "low", 'c', "close", 'v', "volume");

    private BarHeaders() {}

    /** Returns the header with the usual words, or unchanged if it has no such bar. */
    static TableHeader spellOut(TableHeader header, List<Integer> columns, ColumnSample sample) {
        Map<String, Map<Character, Integer>> bars = new LinkedHashMap<>();
        for (int column : columns) {
            Matcher parts = HEADER.matcher(header.name(column));
            if (header.name(column).length() < 100 && parts.matches()) {
                bars.computeIfAbsent(Objects.requireNonNullElse(parts.group(1), ""), prefix -> new HashMap<>())
                        .put(Character.toLowerCase(parts.group(2).charAt(0)), column);
            }
        }
        bars.values().removeIf(bar -> !bar.keySet().containsAll(List.of('o', 'h', 'l', 'c')));
        if (columns.stream().map(header::role).anyMatch(role -> role == ColumnRole.CLOSE || role == ColumnRole.PRICE)) {
            return header;
        }
        List<String> names = new ArrayList<>(header.names());
        // Tickers are written in capitals.
        if (names.containsAll(List.of("p", "q"))) {
            names.set(names.indexOf("p"), "price");
            names.set(names.indexOf("q"), "volume");
        }
        bars.forEach((prefix, bar) -> {
            ColumnRole side = ColumnRole.of(prefix);
            boolean alone = bars.size() == 1 && (side == ColumnRole.BID || side == ColumnRole.ASK);
            String kept = prefix.isEmpty() || side == ColumnRole.PRICE || alone ? "" : prefix + " ";
            // O, H, L and C are also the tickers of four companies.
            boolean adjusted = WordList.ADJUSTING.contains(prefix);
            if (!adjusted && (!prefix.isEmpty() || shape(bar).isRange(sample))) {
                bar.forEach((letter, column) -> names.set(column, kept + WORDS.get(letter)));
            }
        });
        return header.withNames(names, header.symbols());
    }

    private static BarShape shape(Map<Character, Integer> bar) {
        return new BarShape(
                bar.getOrDefault('o', NONE),
                bar.getOrDefault('h', NONE),
                bar.getOrDefault('l', NONE),
                bar.getOrDefault('c', NONE));
    }
}
