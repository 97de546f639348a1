package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import dev.foreshock.settings.InputException;
import java.util.List;
import java.util.Optional;

/** Checks that no price is a column that only counts, as ids and row numbers do. */
record CounterCheck(ReadOptions options) implements LayoutCheck {
    @Override
    public Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) {
        if (!options.columns().isEmpty()) {
            return Optional.empty();
        }
        return layout.series().stream()
                .filter(series ->
                        !series.hasRange() && sample.isCounter(series.price()) && sample.looksLikeId(series.price()))
                .findFirst()
                .map(series -> new LayoutFault(
                        layout.label(series.price()) + " only counts, as an id does, and so may be no price.",
                        "Name the price with --column.",
                        List.of(() -> requirePrices(
                                LayoutFault.without(layout, series.price(), "a counter", options)
                                        .get(),
                                sample)),
                        "It is left out; --column would take it.",
                        false));
    }

    /** A counter gives way only to a column that moves like a price, and not to the volume, say. */
    private static ColumnLayout requirePrices(ColumnLayout next, ColumnSample sample) {
        if (next.series().stream().noneMatch(series -> sample.isPriceLike(series.price()))) {
            throw new InputException("no other column moves like a price.");
        }
        return next;
    }
}
