package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the series of a file whose headers name no price. Mostly it is wide: each column of numbers is a symbol. */
final class UnnamedSeries {
    private static final Pattern TICKER = Pattern.compile("[A-Z]{1,5}([.-][A-Z]{1,3})?");
    private static final Set<ColumnRole> RANGE_ROLES = Set.of(ColumnRole.OPEN, ColumnRole.HIGH, ColumnRole.LOW);

    private final TableHeader header;
    private final ColumnSample sample;
    private final NamedSeries named;
    private final List<Integer> numeric;

    /** @param unassigned the columns other than the time and the symbol */
    UnnamedSeries(TableHeader header, List<Integer> unassigned, ColumnSample sample, NamedSeries named) {
        this.header = header;
        this.sample = sample;
        this.named = named;
        List<Integer> numbers = unassigned.stream()
                .filter(i -> !header.mostly(i, cell -> !CellHeuristics.isNumber(cell)))
                .toList();
        List<Integer> values = numbers.stream().filter(i -> !isBookkeeping(i)).toList();
        numeric = values.isEmpty()
                        && numbers.size() == 1
                        && header.name(numbers.get(0)).isEmpty()
                        && sample.isPriceLike(numbers.get(0))
                ? numbers
                : values;
    }

    /** Whether the column holds row numbers, ids or parts of the time. Tickers such as DAY and TID have such headers too. */
    private boolean isBookkeeping(int column) {
        ColumnRole role = header.role(column);
        String key = ColumnRole.key(header.name(column));
        if (key.matches("|unnamed\\d+")) {
            return true;
        }
        boolean suspect = role == ColumnRole.TIME
                || role == ColumnRole.ID
                || role == ColumnRole.INSTRUMENT_ID
                || WordList.ROW_NUMBER.contains(key);
        boolean ticker = isTicker(column) && WordList.ALSO_TICKER.contains(key);
        return suspect && (sample.isWhole(column) || (role == ColumnRole.TIME && !ticker && sample.isOneWay(column)));
    }

    private boolean isTicker(int column) {
        return TICKER.matcher(header.name(column)).matches();
    }

    /** Whether every column is a stock's price under its ticker, though some tickers, such as PX or LOW, are known headers. */
    boolean areTickers() {
        List<Integer> known =
                numeric.stream().filter(i -> header.role(i) != null).toList();
        return numeric.size() - known.size() >= Math.max(2, known.size())
                && numeric.stream().allMatch(this::isTicker)
                && known.stream().allMatch(i -> WordList.ALSO_TICKER.contains(header.name(i)) && !sample.isWhole(i))
                && known.stream().noneMatch(i -> known.stream().anyMatch(j -> i < j && sample.isNear(i, j, 0.05)))
                && numeric.stream().allMatch(i -> sample.meanChange(i) < 0.1);
    }

    List<SeriesColumns> oneForEachColumn() {
        return numeric.stream()
                .map(i -> SeriesColumns.of(header.name(i), i, NONE))
                .toList();
    }

    /** @param oneSeries whether the file can only have one value column, since its symbols are in a column */
    List<SeriesColumns> find(boolean oneSeries) {
        int volume = named.volume(numeric, header.names());
        List<Integer> values = numeric.stream().filter(i -> i != volume).toList();
        long rangeNames = values.stream()
                .map(header::role)
                .filter(Objects::nonNull)
                .filter(RANGE_ROLES::contains)
                .count();
        Optional<BarShape> bar = BarShape.find(sample, values, false);
        if (bar.isPresent()
                && BarShape.find(
                                sample,
                                values.stream()
                                        .filter(i -> i > bar.get().lastColumn())
                                        .toList(),
                                false)
                        .isEmpty()) {
            return List.of(bar.get().series(volume));
        }
        if (bar.isEmpty()
                && !values.isEmpty()
                && rangeNames < 2
                && (values.size() == 1 || (volume == NONE && !oneSeries))) {
            return values.stream()
                    .map(i -> SeriesColumns.of(header.name(i), i, volume))
                    .toList();
        }
        List<Integer> likely = values.stream().filter(this::hasPriceWord).toList();
        if (likely.size() != 1 || sample.meanChange(likely.get(0)) > 0.1) {
            throw new InputException(
                    "cannot tell which column holds the price. Name it with --column. " + header.describeColumns());
        }
        return List.of(SeriesColumns.of("", likely.get(0), volume));
    }

    private boolean hasPriceWord(int column) {
        String key = ColumnRole.key(header.name(column));
        return WordList.PRICE_PART.words().stream().anyMatch(key::contains)
                && WordList.NOT_PRICE_PART.words().stream().noneMatch(key::contains);
    }
}
