package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import dev.foreshock.input.table.HeaderAlignments;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Chooses the reading of a table that its first rows bear out. Where a check fails, the next reading is tried. Where
 * readings that differ pass, it stops and names the flag that decides.
 */
public final class LayoutChoice {
    /** Each fault rules out a column or so. A file that needs more has no sound reading. */
    private static final int MAX_FAULTS = 8;

    private final TextTable table;
    private final ReadOptions options;
    private final List<LayoutCheck> checks;

    private LayoutChoice(TextTable table, ReadOptions options) {
        this.table = table;
        this.options = options;
        checks = List.of(
                new TimeCheck(options),
                new PriceCheck(options),
                new RangeCheck(options),
                new InstrumentCheck(table, options));
    }

    public static ColumnLayout choose(TextTable table, ReadOptions options, FileAccount account) throws IOException {
        LayoutChoice choice = new LayoutChoice(table, options);
        List<Supplier<ColumnLayout>> readings = HeaderAlignments.of(table).stream()
                .<Supplier<ColumnLayout>>map(header -> () -> ColumnLayout.of(header, options, Map.of()))
                .toList();
        List<CheckedLayout> passing = readings.size() > 1 ? choice.passing(readings, List.of()) : List.of();
        if (passing.isEmpty()) {
            // If every reading fails, the likeliest one gives the message.
            passing = List.of(choice.checkExplained(readings.get(0)));
        }
        CheckedLayout chosen = HeaderAlignments.surplus(table) == 0
                ? passing.get(0)
                : new AlignmentChoice(table, options).choose(passing, account);
        chosen.doubts().forEach(account::warn);
        return chosen.layout();
    }

    private CheckedLayout checkExplained(Supplier<ColumnLayout> reading) throws IOException {
        try {
            return check(reading.get(), List.of());
        } catch (InputException e) {
            int width = HeaderAlignments.of(table).get(0).names().size();
            if (width == table.header().names().size()) {
                throw e;
            }
            String advice = HeaderAlignments.surplus(table) > 0 && table.separator() == ','
                    ? " Numbers with commas need quotes."
                    : "";
            throw new InputException(HeaderAlignments.describeMismatch(table) + "; " + e.getMessage() + advice, e);
        }
    }

    /** Returns the layout if it passes the checks, or else the one reading after it that does. */
    private CheckedLayout check(ColumnLayout layout, List<String> earlierDoubts) throws IOException {
        ColumnSample sample = ColumnSample.of(layout.header(), layout.time(), layout.symbol(), options);
        List<String> doubts = new ArrayList<>(earlierDoubts);
        for (LayoutCheck check : checks) {
            LayoutFault fault = check.check(layout, sample).orElse(null);
            if (fault == null) {
                continue;
            }
            List<String> withFault = Stream.concat(doubts.stream(), Stream.of(fault.problem() + " " + fault.outcome()))
                    .toList();
            List<CheckedLayout> passing = CheckedLayout.distinct(
                    passing(doubts.size() < MAX_FAULTS ? fault.nextReadings() : List.of(), withFault));
            if (passing.size() == 1) {
                return passing.get(0);
            }
            if (fault.fatal() || passing.size() > 1) {
                throw new InputException((fault.problem() + " " + fault.remedy()).strip());
            }
            doubts.add(fault.problem() + " " + fault.remedy());
        }
        return new CheckedLayout(layout, sample, doubts);
    }

    private List<CheckedLayout> passing(List<Supplier<ColumnLayout>> readings, List<String> doubts) throws IOException {
        List<CheckedLayout> passing = new ArrayList<>();
        for (Supplier<ColumnLayout> reading : readings) {
            try {
                passing.add(check(reading.get(), doubts));
            } catch (InputException failed) {
                // The fault that led here is the one to report.
            }
        }
        return passing;
    }
}
