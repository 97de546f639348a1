package dev.foreshock.input;

import static dev.foreshock.input.Layout.NONE;

import dev.foreshock.input.Layout.Series;
import dev.foreshock.settings.InputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The symbols met so far, checked and numbered in order of appearance. */
final class SymbolIndex {
    private static final int MAX_NAME_LENGTH = 128;
    private static final int MAX_SYMBOLS = 100_000;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final Table table;
    private final Layout layout;
    private final Map<String, Integer> symbolNumbers = new HashMap<>();
    private final List<Timeline> timelines = new ArrayList<>();

    SymbolIndex(Table table, Layout layout) {
        this.table = table;
        this.layout = layout;
    }

    int number(Row row, Series series) {
        String written = layout.symbol() != NONE
                ? row.cell(layout.symbol())
                : series.name().isEmpty() ? table.stem() : series.name();
        Integer known = symbolNumbers.get(written);
        if (known != null) {
            return known;
        }
        String name = Normalizer.normalize(written, Normalizer.Form.NFKC).replaceFirst("^'(?=[-=+@])", "");
        boolean fromFileName = layout.symbol() == NONE && series.name().isEmpty();
        if (!fromFileName && table.encoding().garbles(written)) {
            throw new BadLine(
                    row.line(),
                    "the symbol " + Row.quote(name) + " does not look like "
                            + table.encoding().charset()
                            + " text. Give --encoding, such as windows-1251, GBK or Shift_JIS, or save the file as UTF-8.");
        }
        if (!fromFileName
                && (name.length() > MAX_NAME_LENGTH || CONTROL.matcher(name).find())) {
            throw new BadLine(
                    row.line(),
                    Row.quote(name) + " is not a symbol: it has control characters, or more than " + MAX_NAME_LENGTH
                            + " letters. Correct it, give --symbol-column, or" + QuoteParser.SKIP);
        }
        if (timelines.size() == MAX_SYMBOLS) {
            throw new InputException(
                    "there are more than the limit of 100,000 symbols. Check --symbol-column, or split the file.");
        }
        int number = symbolNumbers.computeIfAbsent(name, unseen -> timelines.size());
        if (number == timelines.size()) {
            timelines.add(new Timeline(name));
        }
        symbolNumbers.put(written, number);
        return number;
    }

    /** By symbol number. */
    List<Timeline> timelines() {
        return timelines;
    }

    boolean isNewestFirst() {
        return timelines.stream()
                        .mapToLong(timeline -> timeline.backwards() - timeline.forwards())
                        .sum()
                > 0;
    }
}
