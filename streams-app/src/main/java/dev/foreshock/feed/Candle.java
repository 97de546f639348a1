package dev.foreshock.feed;

import dev.foreshock.bars.Interval;
import dev.foreshock.records.Bar;
import java.time.Instant;

/** An exchange's own bar. One with no volume only repeats the last price, and makes no bar here. */
record Candle(Instant start, double open, double high, double low, double close, double volume) {
    Bar toBar(String symbol, Interval length) {
        return new Bar(symbol, start, length.end(start), length.toString(), open, high, low, close, volume);
    }
}
