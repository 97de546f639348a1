package dev.foreshock.it;

import dev.foreshock.law.StudentT;
import dev.foreshock.mar.MarModel;
import dev.foreshock.records.Tick;
import dev.foreshock.testing.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Seeded ticks of symbols with bubbles, for one-minute bars. */
final class SimulatedTicks {
    static final Instant OPENING = Instant.parse("2024-03-01T00:00:00Z");

    /** Among them the first and the last second of a bar, so that reordering crosses its end. */
    private static final int[] MILLIS = {200, 900, 30_000, 59_100, 59_800};

    private SimulatedTicks() {}

    /** In time order. */
    static List<Tick> ticks(int bars, String... symbols) {
        MarModel model = MarModel.of(new double[] {0.3}, new double[] {0.85}, 0, 0.0005, StudentT.of(1.5));
        List<Tick> ticks = new ArrayList<>();
        for (String symbol : symbols) {
            double[] path = model.simulate(bars, Seeds.random(symbol.hashCode()));
            for (int i = 0; i < bars * MILLIS.length; i++) {
                int bar = i / MILLIS.length;
                Instant time = OPENING.plusSeconds(60L * bar).plusMillis(MILLIS[i % MILLIS.length]);
                double price = 100 * Math.exp(path[bar]) + 0.001 * (i % MILLIS.length);
                ticks.add(new Tick(symbol, time, price, 0.1 * (1 + i % 7), String.valueOf(i)));
            }
        }
        ticks.sort(Comparator.comparing(Tick::getTime));
        return ticks;
    }

    /** Each delayed by less than the default grace. */
    static List<Tick> reordered(List<Tick> ticks) {
        Random random = new Random(1);
        TreeMap<Double, Tick> arrivals = new TreeMap<>();
        ticks.forEach(tick -> arrivals.put(
                tick.getTime().toEpochMilli() - OPENING.toEpochMilli() + 1999 * random.nextDouble(), tick));
        return List.copyOf(arrivals.values());
    }

    static Path csv(Path file, List<Tick> ticks) throws IOException {
        Stream<String> rows = ticks.stream()
                .map(tick -> tick.getSymbol() + "," + tick.getTime() + "," + tick.getPrice() + "," + tick.getVolume());
        return Files.write(
                file, Stream.concat(Stream.of("symbol,time,price,volume"), rows).toList());
    }
}
