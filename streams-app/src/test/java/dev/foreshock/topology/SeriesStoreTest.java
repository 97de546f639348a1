package dev.foreshock.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foreshock.engine.PriceWindow;
import dev.foreshock.engine.SeriesState;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SeriesStoreTest {
    /** Each cell holds its own number. */
    private static SeriesState state(long start, long end, int width) {
        double[] cells =
                LongStream.range(start * width, end * width).asDoubleStream().toArray();
        return new SeriesState(SeriesState.initial().memory(), PriceWindow.of(start, width, cells));
    }

    @Test
    void shouldGiveBackEveryWindowAndLeaveNothingBehind() {
        MemoryStore memory = new MemoryStore();
        SeriesStore store = new SeriesStore(memory.store());
        Random random = new Random(1);
        PriceWindow window = PriceWindow.EMPTY;
        for (int bar = 0; bar < 5000; bar++) {
            long end = window.end() + (random.nextInt(20) == 0 ? 0 : 1);
            boolean afresh = random.nextInt(300) == 0;
            int capacity = random.nextInt(200) == 0 ? random.nextInt(100) : 200;
            SeriesState next = afresh
                    ? state(window.end(), end, 1 + random.nextInt(3))
                    : state(Math.max(window.start(), end - capacity), end, window.width());
            store.write("X", window, next);
            window = next.window();

            PriceWindow stored = store.read("X").window();
            assertThat(stored.start()).isEqualTo(window.start());
            assertThat(stored.rows(stored.start(), stored.end())).isEqualTo(window.rows(window.start(), window.end()));
        }
        store.delete("X", window);
        assertThat(memory.entries).isEmpty();
    }

    @Test
    void shouldWriteNoMorePerBarForALongerWindow() {
        assertThat(bytesForBars(5000)).isCloseTo(bytesForBars(100), withinPercentage(2));
    }

    private static long bytesForBars(int window) {
        MemoryStore memory = new MemoryStore();
        SeriesStore store = new SeriesStore(memory.store());
        for (long end = 10_000; end < 10_640; end++) {
            store.write("X", state(end - window, end, 1).window(), state(end + 1 - window, end + 1, 1));
        }
        return memory.bytesWritten;
    }
}
