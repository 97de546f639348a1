package dev.foreshock.simulate;

import dev.foreshock.bars.Interval;
import dev.foreshock.fit.Transform;
import dev.foreshock.law.Vectors;
import dev.foreshock.settings.InputException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Modelled values as the prices that {@code fit} would turn back into them. */
public final class PricePaths {
    private static final int BLOCK = 1 << 15;

    private final List<double[]> prices;

    /**
     * @param base the price at a log of zero, or before the first change
     * @throws InputException if a price is beyond what a number can hold
     */
    public PricePaths(List<double[]> values, Transform transform, double base) {
        prices = values.stream().map(path -> prices(path, transform, base)).toList();
    }

    private static double[] prices(double[] values, Transform transform, double base) {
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

    /** The plain CSV, in time order, with every digit. It stops early if the reader has gone. */
    public void write(List<String> symbols, Instant start, Interval interval, PrintWriter out) {
        List<String> names =
                symbols.stream().map(symbol -> CSVFormat.DEFAULT.format(symbol)).toList();
        StringBuilder block = new StringBuilder("symbol,time,price\n");
        Instant time = start;
        for (int t = 0; t < prices.get(0).length; t++, time = interval.end(time)) {
            for (int i = 0; i < names.size(); i++) {
                block.append(names.get(i))
                        .append(',')
                        .append(time)
                        .append(',')
                        .append(prices.get(i)[t])
                        .append('\n');
            }
            if (block.length() > BLOCK) {
                if (out.append(block).checkError()) {
                    return;
                }
                block.setLength(0);
            }
        }
        out.append(block);
    }
}
