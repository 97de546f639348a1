package dev.foreshock.bars;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A builder of one-minute bars with all that it has given. Times are seconds after {@link #OPENING}. */
final class Market {
    static final Instant OPENING = Instant.parse("2024-03-01T12:00:00Z");

    final List<Bar> bars = new ArrayList<>();
    final List<Rejection> rejections = new ArrayList<>();
    final BarBuilder builder;

    /** A year on by default, which makes the ticks history. */
    long now = at(365 * 86_400).toEpochMilli();

    Market() {
        this(Settings.defaults());
    }

    Market(Settings settings) {
        builder = new BarBuilder("X", BarSettings.of(settings), bars::add, rejections::add);
    }

    static Instant at(double seconds) {
        return OPENING.plusMillis(Math.round(1000 * seconds));
    }

    static Bar bar(double start, String length, double close) {
        Interval interval = Interval.parse(length).orElseThrow();
        return new Bar(
                "X", at(start), interval.end(at(start)), interval.toString(), close, close + 1, close - 1, close, 10.0);
    }

    Market tick(double seconds, double price) {
        return add(new Tick("X", at(seconds), price, 1.0, null));
    }

    /** A tick a second, within a tenth of the price. */
    Market trade(int from, int to, double price) {
        for (int second = from; second < to; second++) {
            tick(second, price + 0.1 * (second % 2));
        }
        return this;
    }

    Market add(Tick tick) {
        builder.add(tick, null, now);
        return this;
    }

    Market add(Bar bar) {
        builder.add(bar, null, now);
        return this;
    }

    Market idle(double seconds) {
        builder.closeIdle(now + Math.round(1000 * seconds), Math.round(1000 * seconds));
        return this;
    }

    Market finish() {
        builder.finish();
        return this;
    }

    List<Cause> causes() {
        return rejections.stream().map(Rejection::cause).toList();
    }
}
