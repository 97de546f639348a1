package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.columns.ColumnLayout;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A way in which the numbers contradict a reading.
 *
 * @param problem what is wrong, as a sentence
 * @param remedy what the user can do, as a sentence
 * @param nextReadings the readings that would explain the numbers; one that cannot be made throws
 * @param outcome what has changed if one of them is taken, as a sentence
 * @param fatal whether to stop, rather than to warn, if none of them passes
 */
record LayoutFault(
        String problem, String remedy, List<Supplier<ColumnLayout>> nextReadings, String outcome, boolean fatal) {
    /** Returns a fault that no other reading explains, and that only draws a warning. */
    static LayoutFault warning(String problem, String remedy) {
        return new LayoutFault(problem, remedy, List.of(), "", false);
    }

    /** Returns a fault that no other reading explains, and that stops the reader. */
    static LayoutFault stop(String problem, String remedy) {
        return new LayoutFault(problem, remedy, List.of(), "", true);
    }

    /** Returns the reading in which a column has no part. */
    static Supplier<ColumnLayout> without(ColumnLayout layout, int column, String reason, ReadOptions options) {
        return () -> ColumnLayout.of(
                layout.header(),
                options,
                layout.withRuledOut(Map.of(column, reason)).ruledOut());
    }
}
