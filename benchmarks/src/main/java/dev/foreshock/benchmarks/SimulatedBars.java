package dev.foreshock.benchmarks;

import dev.foreshock.engine.Observation;
import dev.foreshock.records.Bar;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated markets as the engine takes them. */
final class SimulatedBars {
    private SimulatedBars() {}

    /** One-minute bars whose log prices are these values, in percent. */
    static List<Observation> of(double[] percent) {
        return IntStream.range(0, percent.length)
                .mapToObj(t -> at(t, 100 * Math.exp(percent[t] / 100)))
                .toList();
    }

    /** Returns the bar as if its file had closes alone. */
    static Bar closeAlone(Bar bar) {
        return Bar.newBuilder(bar)
                .setOpen(bar.getClose())
                .setHigh(bar.getClose())
                .setLow(bar.getClose())
                .build();
    }

    static Observation at(long minute, double price) {
        Instant start = Instant.ofEpochSecond(60 * minute);
        return Observation.of(new Bar("SIM", start, start.plusSeconds(60), "PT1M", price, price, price, price, null));
    }
}
