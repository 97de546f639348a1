package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that a reading's times can be real. Each method looks for one fault. */
record TimeCheck(ReadOptions options) implements LayoutCheck {
    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2300;

    @Override
    public Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) {
        List<String> cells =
                sample.rows().stream().map(row -> row.join(layout.time())).toList();
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        String typical = cells.get(cells.size() / 2);
        Optional<EpochSample> epochs = EpochSample.of(cells);
        return epochs.filter(EpochSample::isRounded)
                .map(rounded -> noTime(
                        layout,
                        typical,
                        "has been rounded, as happens to long numbers in a spreadsheet or a float.",
                        "Use the file as it was downloaded, or name another column with --time-column.",
                        "rounded",
                        !rounded.mayBeMadeUp()))
                .or(() -> checkHalfConverted(layout, sample))
                .or(() -> checkYear(
                        layout,
                        typical,
                        epochs.isPresent() ? epochs.get().implausibleYear() : implausibleYear(typical)))
                .or(() -> checkOtherDates(layout, sample));
    }

    private Optional<LayoutFault> checkYear(ColumnLayout layout, String typical, Optional<Integer> implausibleYear) {
        return implausibleYear
                .filter(year -> options.timeFormat() == null)
                .map(year -> noTime(
                        layout,
                        typical,
                        "would be in the year " + year + ".",
                        "Correct it, name the right column with --time-column, or give --time-format.",
                        "no plausible time",
                        true));
    }

    private static Optional<Integer> implausibleYear(String cell) {
        return Optional.ofNullable(TimeTextParser.parse(cell, DateOrder.DMY, true))
                .map(time -> time.local().getYear())
                .filter(year -> year < FIRST_YEAR || year > LAST_YEAR);
    }

    /** Returns a fault whose next reading takes its times from another column, unless the user has named this one. */
    private LayoutFault noTime(
            ColumnLayout layout, String cell, String problem, String remedy, String reason, boolean fatal) {
        int column = layout.time().get(0);
        return new LayoutFault(
                "the time " + TextRow.quote(cell) + " in " + layout.label(column) + " " + problem,
                remedy,
                options.timeColumns().isEmpty()
                        ? List.of(LayoutFault.without(layout, column, reason, options))
                        : List.of(),
                "Another column gives the time.",
                fatal);
    }

    /**
     * Finds dates that a spreadsheet has opened in the wrong order of day and month. It converts those that it can, which
     * have no day above 12, and leaves the others as text.
     */
    private static Optional<LayoutFault> checkHalfConverted(ColumnLayout layout, ColumnSample sample) {
        List<TextRow> rows = sample.rows();
        Map<Boolean, List<String>> byForm = rows.stream()
                .map(row -> row.join(layout.time()))
                .collect(Collectors.groupingBy(TimeTextParser::needsOrder));
        boolean halfConverted = byForm.size() == 2
                && byForm.entrySet().stream()
                        .allMatch(
                                form -> form.getValue().stream().allMatch(text -> hasDayAbove12(text) == form.getKey()))
                && IntStream.range(1, rows.size())
                                .mapToObj(i ->
                                        rows.get(i).line() > rows.get(i - 1).line())
                                .distinct()
                                .count()
                        > 1;
        return halfConverted
                ? Optional.of(LayoutFault.stop(
                        "the dates in " + layout.label(layout.time().get(0))
                                + " have two forms and are out of order, as when"
                                + " a spreadsheet has swapped day and month in those up to the 12th.",
                        "Use the file as it was downloaded."))
                : Optional.empty();
    }

    private static boolean hasDayAbove12(String date) {
        return Stream.of(DateOrder.DMY, DateOrder.MDY)
                .map(order -> TimeTextParser.parse(date, order, true))
                .anyMatch(time -> time != null && time.local().getDayOfMonth() > 12);
    }

    /** Warns of a column of other dates between two series, which may belong to the second. */
    private Optional<LayoutFault> checkOtherDates(ColumnLayout layout, ColumnSample sample) {
        int first = layout.series().get(0).price();
        int last = layout.series().get(layout.series().size() - 1).price();
        return layout.unusedColumns().stream()
                .filter(i -> options.timeColumns().isEmpty()
                        && i > first
                        && i < last
                        && layout.header().mostly(i, TimeTextParser::isDate))
                .filter(i -> sample.rows().stream()
                        .anyMatch(row ->
                                !row.cell(i).equals(row.cell(layout.time().get(0)))))
                .findFirst()
                .map(i -> LayoutFault.warning(
                        layout.label(i) + " has other dates, which are not used.",
                        "If they belong to the series after it, read that with --time-column and --column."));
    }
}
