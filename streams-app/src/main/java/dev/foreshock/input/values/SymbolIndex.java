package dev.foreshock.input.values;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.settings.InputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The symbols met so far, checked and numbered in order of appearance. */
public final class SymbolIndex {
    private static final int MAX_NAME_LENGTH = 128;
    private static final int MAX_SYMBOLS = 100_000;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final TextTable table;
    private final ColumnLayout layout;
    private final Map<String, Integer> symbolNumbers = new HashMap<>();
    private final List<SymbolTimestamps> symbolTimestamps = new ArrayList<>();

    SymbolIndex(TextTable table, ColumnLayout layout) {
        this.table = table;
        this.layout = layout;
    }

    int number(TextRow row, SeriesColumns series) {
        String written = layout.symbol() != NONE
                ? row.cell(layout.symbol())
                : series.name().isEmpty() ? table.stem() : series.name();
        Integer known = symbolNumbers.get(written);
        if (known != null) {
            return known;
        }
        String name = Normalizer.normalize(written, Normalizer.Form.NFKC).replaceFirst("^'(?=[-=+@])", "");
        boolean fromFileName = layout.symbol() == NONE && series.name().isEmpty();
        if (!fromFileName && table.encoding().misdecodes(written)) {
            throw new BadLineException(
                    row.line(),
                    "the symbol " + TextRow.quote(name) + " does not look like "
                            + table.encoding().charset()
                            + " text. Give --encoding, such as windows-1251, GBK or Shift_JIS, or save the file as UTF-8.");
        }
        if (!fromFileName
                && (name.length() > MAX_NAME_LENGTH || CONTROL.matcher(name).find())) {
            throw new BadLineException(
                    row.line(),
                    TextRow.quote(name) + " is not a symbol: it has control characters, or more than " + MAX_NAME_LENGTH
                            + " letters. Correct it, give --symbol-column, or" + BadLineException.SKIP_ADVICE);
        }
        if (symbolTimestamps.size() == MAX_SYMBOLS) {
            throw new InputException(
                    "there are more than the limit of 100,000 symbols. Check --symbol-column, or split the file.");
        }
        int number = symbolNumbers.computeIfAbsent(name, unseen -> symbolTimestamps.size());
        if (number == symbolTimestamps.size()) {
            symbolTimestamps.add(new SymbolTimestamps(name, series.price()));
        }
        symbolNumbers.put(written, number);
        return number;
    }

    /** Whether the time, as the next row's, would go on from the rows of every series. */
    boolean isContinuedBy(long time) {
        return layout.symbol() != NONE
                || symbolTimestamps.stream().allMatch(timestamps -> timestamps.isContinuedBy(time));
    }

    /** Returns each symbol's timestamps, indexed by the symbol's number. */
    public List<SymbolTimestamps> symbolTimestamps() {
        return symbolTimestamps;
    }

    public boolean isNewestFirst() {
        return symbolTimestamps.stream()
                        .mapToLong(timestamps -> timestamps.backwards() - timestamps.forwards())
                        .sum()
                > 0;
    }
}
