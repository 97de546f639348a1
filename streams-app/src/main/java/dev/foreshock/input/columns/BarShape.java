package dev.foreshock.input.columns;

import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Four neighbouring columns that the numbers show to be a bar's open, high, low and close, in whatever order they stand. */
public record BarShape(int open, int high, int low, int close) {
    /**
     * The places of the high and the low among the four. The first is the usual order, and the second Coinbase's; they
     * need no further evidence when they come first in a file with no header.
     */
    private static final List<List<Integer>> PLACES = List.of(
            List.of(1, 2),
            List.of(1, 0),
            List.of(2, 3),
            List.of(3, 2),
            List.of(0, 1),
            List.of(2, 1),
            List.of(3, 0),
            List.of(0, 3));

    private static final int USUAL_PLACES = 2;

    /** The step from a close to the next open is less than this share of the step from an open to the next close. */
    private static final double MAX_GAP_RATIO = 0.65;

    /**
     * Returns the first such columns.
     *
     * @param trustUsualOrder whether the usual orders are accepted without evidence of which column is the close
     */
    public static Optional<BarShape> find(ColumnSample sample, List<Integer> numeric, boolean trustUsualOrder) {
        for (int start = 0; start + 4 <= Math.min(numeric.size(), 50); start++) {
            for (int place = 0; place < PLACES.size(); place++) {
                List<Integer> four = numeric.subList(start, start + 4);
                int high = four.get(PLACES.get(place).get(0));
                int low = four.get(PLACES.get(place).get(1));
                List<Integer> rest =
                        four.stream().filter(i -> i != high && i != low).toList();
                BarShape shape = new BarShape(rest.get(0), high, low, rest.get(1));
                if (!shape.isRange(sample)) {
                    continue;
                }
                boolean near = sample.isNear(high, low, 0.5);
                BarShape swapped = new BarShape(rest.get(1), high, low, rest.get(0));
                if (near && swapped.opensAtLastClose(sample)) {
                    return Optional.of(swapped);
                }
                if ((trustUsualOrder && place < USUAL_PLACES && start == 0)
                        || (near && shape.opensAtLastClose(sample))) {
                    return Optional.of(shape);
                }
            }
        }
        return Optional.empty();
    }

    boolean isRange(ColumnSample sample) {
        return Stream.of(open, close).allMatch(i -> sample.isAtMost(low, i) && sample.isAtMost(i, high));
    }

    /** Whether each bar opens near the close before it, which tells the open from the close. */
    private boolean opensAtLastClose(ColumnSample sample) {
        double[] gaps = sample.steps(close, open, (a, b) -> Math.abs(b - a));
        double[] spans = sample.steps(open, close, (a, b) -> Math.abs(b - a));
        // Ordered columns, such as yields by maturity, never cross, whereas bars both rise and fall.
        return sample.isInTimeOrder()
                && gaps.length >= ColumnSample.MIN_ROWS
                && sample.share(open, close, (a, b) -> a < b) > 0.1
                && sample.share(open, close, (a, b) -> a > b) > 0.1
                && Arrays.stream(gaps).sum()
                        < MAX_GAP_RATIO * Arrays.stream(spans).sum();
    }

    int lastColumn() {
        return Math.max(Math.max(open, close), Math.max(high, low));
    }

    SeriesColumns series(int volume) {
        return SeriesColumns.of("", close, volume).withRange(open, high, low);
    }
}
