package dev.foreshock.simulate;

import dev.foreshock.bars.Interval;
import dev.foreshock.fit.PriceTransform;
import dev.foreshock.law.Vectors;
import dev.foreshock.settings.InputException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Converts simulated values to prices, by inverting the transform that {@code fit} applies. */
public final class PricePaths {
    private static final int BUFFER_CHARS = 1 << 15;

    private final List<double[]> prices;

    /**
     * @param base the price at a log of zero, or before the first change
     * @throws InputException if a price is beyond what a number can hold
     */
    public PricePaths(List<double[]> values, PriceTransform transform, double base) {
        prices = values.stream().map(path -> prices(path, transform, base)).toList();
    }

    private static double[] prices(double[] values, PriceTransform transform, double base) {
        double[] prices = transform.takesChanges()
                ? Arrays.copyOfRange(Vectors.runningSum(values), 1, values.length + 1)
                : values.clone();
        for (int t = 0; t < prices.length; t++) {
            if (transform.takesLogs()) {
                prices[t] = base * Math.exp(prices[t]);
            } else if (transform.takesChanges()) {
                prices[t] += base;
            }
            if (!Double.isFinite(prices[t]) || (transform.takesLogs() && prices[t] < Double.MIN_NORMAL)) {
                throw new InputException("The path leaves the range of numbers at row " + (t + 1)
                        + ". Use a smaller --scale, lighter tails or --transform none.");
            }
        }
        return prices;
    }

    /** Writes the prices as CSV, in time order and at full precision. It stops early if the output is closed. */
    public void write(List<String> symbols, Instant start, Interval interval, PrintWriter out) {
        List<String> names =
                symbols.stream().map(symbol -> CSVFormat.DEFAULT.format(symbol)).toList();
        StringBuilder buffer = new StringBuilder("symbol,time,price\n");
        Instant time = start;
        for (int t = 0; t < prices.get(0).length; t++, time = interval.end(time)) {
            for (int i = 0; i < names.size(); i++) {
                buffer.append(names.get(i))
                        .append(',')
                        .append(time)
                        .append(',')
                        .append(prices.get(i)[t])
                        .append('\n');
            }
            if (buffer.length() > BUFFER_CHARS) {
                if (out.append(buffer).checkError()) {
                    return;
                }
                buffer.setLength(0);
            }
        }
        out.append(buffer);
    }
}
