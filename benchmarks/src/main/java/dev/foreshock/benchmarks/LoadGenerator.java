package dev.foreshock.benchmarks;

import dev.foreshock.kafka.TickSender;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sends the one-minute bars and the trades of many GARCH random walks. */
final class LoadGenerator {
    /** This offset exceeds the default grace, so that a trade at this time closes the bar before. */
    private static final long CLOSING_MILLIS = 3000;

    private static final long MINUTE_MILLIS = 60_000;
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    private final float[][] returns;
    private final double[] prices;
    private int minute;
    private long trades;

    LoadGenerator(int symbols, int minutes) {
        returns = IntStream.range(0, symbols)
                .mapToObj(seed -> path(minutes, seed))
                .toArray(float[][]::new);
        prices = new double[symbols];
        Arrays.fill(prices, 100);
    }

    private static float[] path(int minutes, int seed) {
        double[] path = SimulatedReturns.MILD_GARCH.returns(minutes, seed);
        float[] compact = new float[minutes];
        for (int t = 0; t < minutes; t++) {
            compact[t] = (float) (path[t] / 1000);
        }
        return compact;
    }

    void sendHistory(TickSender sender, int bars) {
        for (int end = minute + bars; minute < end; minute++) {
            Instant start = Instant.ofEpochMilli(START + minute * MINUTE_MILLIS);
            for (int symbol = 0; symbol < prices.length; symbol++) {
                double price = move(symbol, 1);
                sender.send(
                        new Bar("S" + symbol, start, start.plusSeconds(60), "PT1M", price, price, price, price, null));
            }
        }
        sender.flush();
    }

    /** Sends that many trades of each symbol in the present minute. */
    void sendTrades(TickSender sender, int each) {
        for (int trade = 0; trade < each; trade++) {
            for (int symbol = 0; symbol < prices.length; symbol++) {
                move(symbol, each);
                sender.send(trade(symbol, trade * (MINUTE_MILLIS - CLOSING_MILLIS) / each));
            }
        }
        sender.flush();
    }

    /** Sends the first trade of each symbol in the next minute. */
    void closeBars(TickSender sender) {
        minute++;
        for (int symbol = 0; symbol < prices.length; symbol++) {
            sender.send(trade(symbol, 0));
        }
        sender.flush();
    }

    private Tick trade(int symbol, long millis) {
        Instant time = Instant.ofEpochMilli(START + minute * MINUTE_MILLIS + CLOSING_MILLIS + millis);
        return new Tick("S" + symbol, time, prices[symbol], 1.0, Long.toString(++trades));
    }

    private double move(int symbol, int parts) {
        prices[symbol] *= 1 + returns[symbol][minute] / (double) parts;
        return prices[symbol];
    }
}
