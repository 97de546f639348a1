package dev.foreshock.engine;

import dev.foreshock.window.BarWindow;
import dev.foreshock.window.ModelledSeries;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells whether a level shift looks like an unadjusted split, and says what the models make of it. */
final class SplitDetector {
    /** So many new shares for so many old ones. */
    private record SplitRatio(int more, int fewer) {
        double logRatio() {
            return Math.log((double) more / fewer);
        }
    }

    private static final List<SplitRatio> USUAL_SPLITS = Stream.concat(
                    Stream.of(new SplitRatio(3, 2), new SplitRatio(5, 2)),
                    IntStream.of(2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100)
                            .mapToObj(shares -> new SplitRatio(shares, 1)))
            .toList();

    /** The price also moves on the day of a split, so the log of its ratio may be off by this much. */
    private static final double TOLERANCE = 0.05;

    private SplitDetector() {}

    /** Returns whether the newest bar is a level shift by about a usual split's ratio, either way. */
    static boolean isSplit(ModelledSeries series) {
        return series.lastShift() != 0 && split(priceRatio(series)).isPresent();
    }

    /** Returns a message for the signal if the newest bar is a level shift. */
    static Optional<String> message(ModelledSeries series) {
        if (series.lastShift() == 0) {
            return Optional.empty();
        }
        double ratio = priceRatio(series);
        String move = series.logs() || (ratio > 0 && Double.isFinite(ratio))
                ? String.format(Locale.ROOT, "The price moved by %+.1f%% in one bar", 100 * (ratio - 1))
                : "The price jumped in one bar";
        String likeness = split(ratio)
                .map(split -> ratio < 1
                        ? ", which looks like a %d-for-%d split".formatted(split.more(), split.fewer())
                        : ", which looks like a %d-for-%d reverse split".formatted(split.fewer(), split.more()))
                .orElse(", far more than in any bar near it");
        return Optional.of(move + likeness + ". The models take it as a shift of the level, and bound its influence.");
    }

    private static Optional<SplitRatio> split(double priceRatio) {
        double size = Math.abs(Math.log(priceRatio));
        return USUAL_SPLITS.stream()
                .filter(split -> Math.abs(size - split.logRatio()) < TOLERANCE)
                .findFirst();
    }

    private static double priceRatio(ModelledSeries series) {
        BarWindow bars = series.bars();
        return bars.last(BarWindow.CLOSE) / bars.get(BarWindow.CLOSE, bars.end() - 2);
    }
}
