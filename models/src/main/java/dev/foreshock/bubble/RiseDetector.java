package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import dev.foreshock.volatility.SeasonallyAdjustedSeries;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The largest rise or fall up to the last bar over 20 to 250 bars, in standard deviations of a random walk. The walk's
 * variance is three quarters that of the bars before the run, and a quarter that of the run. With the earlier bars alone, every burst
 * of volatility would pass for a run; with the run's alone, a bubble's own turbulence would excuse it.
 */
public enum RiseDetector implements BubbleDetector {
    INSTANCE;

    private static final int SHORTEST_SPAN = 20;
    private static final int LONGEST_SPAN = 250;
    private static final double EARLIER_WEIGHT = 0.75;

    @Override
    public String id() {
        return "rise";
    }

    @Override
    public double threshold(int window, boolean upward, double falseAlarms) {
        return ThresholdTables.RISE.threshold(window, upward, falseAlarms);
    }

    @Override
    public DetectorReading read(WindowFits fits) {
        return fits.shared("detector/" + id(), DetectorReading.class, () -> largestMove(fits));
    }

    /**
     * Returns the size of the move over that many of the last bars, in standard deviations. The volatility is that of the bars
     * before it, or of the window's first quarter if those are fewer. It is empty if they did not move.
     */
    public static OptionalDouble deviations(WindowFits fits, int bars) {
        SeasonallyAdjustedSeries adjusted = SeasonallyAdjustedSeries.of(fits);
        int last = adjusted.returns().length;
        double[] earlier = Arrays.copyOf(adjusted.returns(), Math.max(last - bars, last / 4));
        double deviation = Math.sqrt(bars * Vectors.dot(earlier, earlier) / earlier.length);
        double move = Math.abs(adjusted.levels()[last] - adjusted.levels()[last - bars]);
        return deviation > 0 ? OptionalDouble.of(move / deviation) : OptionalDouble.empty();
    }

    private static DetectorReading largestMove(WindowFits fits) {
        SeasonallyAdjustedSeries adjusted = SeasonallyAdjustedSeries.of(fits);
        double[] levels = adjusted.levels();
        double[] returns = adjusted.returns();
        int last = returns.length;
        // A short window keeps half of its bars for the earlier volatility.
        int longest = Math.min(LONGEST_SPAN, levels.length / 2);
        int shortest = Math.min(SHORTEST_SPAN, longest / 2);
        double allSquares = Vectors.dot(returns, returns);
        double earlierSquares = 0;
        double largestSquare = 0;
        int span = shortest;
        for (int start = 1; start <= last - shortest; start++) {
            earlierSquares += returns[start - 1] * returns[start - 1];
            int bars = last - start;
            if (bars <= longest) {
                double move = levels[last] - levels[start];
                double variance = EARLIER_WEIGHT * earlierSquares * bars / start
                        + (1 - EARLIER_WEIGHT) * Math.max(0, allSquares - earlierSquares);
                double square = move * move / variance;
                if (square > largestSquare) {
                    largestSquare = square;
                    span = bars;
                }
            }
        }
        return new DetectorReading(
                Math.sqrt(largestSquare),
                PriceRun.within(fits.series().levels(), span, levels[last] >= levels[last - span]));
    }
}
