package dev.foreshock.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.EngineState;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import dev.foreshock.window.BarWindow;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SeriesStoreTest {
    private static SeriesStore storeIn(MemoryStore memory) {
        return new SeriesStore(memory.store(), series -> EngineSettings.of(Settings.defaults()));
    }

    private static SeriesState state(BarWindow window) {
        return new SeriesState(EngineState.INITIAL, window);
    }

    @Test
    void shouldGiveBackEveryWindowAsItsColumnsChangeAndLeaveNothingBehind() {
        MemoryStore memory = new MemoryStore();
        SeriesStore store = storeIn(memory);
        Random random = new Random(1);
        BarWindow window = BarWindow.EMPTY;
        Map<String, Double> row = new HashMap<>(Map.of("close", 0.0));
        for (int bar = 0; bar < 5000; bar++) {
            if (random.nextInt(400) == 0) {
                row.put("added at " + bar, 0.0);
            }
            row.replaceAll((name, value) -> random.nextDouble());
            int capacity = random.nextInt(200) == 0 ? 1 + random.nextInt(100) : 200;
            BarWindow next = (random.nextInt(300) == 0 ? window.cleared() : window).append(row, capacity);

            store.write("X", state(window), state(next));
            window = next;

            BarWindow stored = store.read("X").orElseThrow().window();
            assertThat(stored.start()).isEqualTo(window.start());
            for (String name : row.keySet()) {
                assertThat(stored.column(name)).isEqualTo(window.column(name));
            }
        }
        assertThat(row).hasSizeGreaterThan(5);
        store.delete("X", state(window));
        assertThat(memory.entries).isEmpty();
    }

    @Test
    void shouldWriteNoMorePerBarForALongerWindow() {
        assertThat(bytesForBars(5000)).isCloseTo(bytesForBars(100), withinPercentage(2));
    }

    @Test
    void shouldWriteNoMorePerBarForLargerSeasonTablesAndLeaveNoneBehind() {
        // A day has 288 slots for five-minute bars, and 24 for hourly ones.
        assertThat(bytesForFilter(Duration.ofMinutes(5)))
                .isCloseTo(bytesForFilter(Duration.ofHours(1)), withinPercentage(2));
    }

    private static long bytesForFilter(Duration barLength) {
        MemoryStore memory = new MemoryStore();
        SeriesStore store = storeIn(memory);
        Engine engine = new Engine("X", EngineSettings.of(Settings.defaults()), ModelRegistry.STANDARD);
        Random random = new Random(1);
        SeriesState state = SeriesState.INITIAL;
        for (int bar = 0; bar < 400; bar++) {
            Instant time = Instant.EPOCH.plus(barLength.multipliedBy(bar));
            double close = 100 + random.nextDouble();
            SeriesState next = engine.step(
                            state,
                            Observation.of(new Bar(
                                    "X",
                                    time,
                                    time.plus(barLength),
                                    barLength.toString(),
                                    100.0,
                                    101.0,
                                    100.0,
                                    close,
                                    null)))
                    .state();
            store.write("X", state, next);
            state = store.read("X").orElseThrow();
            assertThat(state.engine()).isEqualTo(next.engine());
        }
        assertThat(state.engine().filters()).containsKey("range-season");
        long written = memory.bytesWritten;
        store.delete("X", state);
        assertThat(memory.entries).isEmpty();
        return written;
    }

    private static long bytesForBars(int length) {
        MemoryStore memory = new MemoryStore();
        SeriesStore store = storeIn(memory);
        BarWindow window = BarWindow.ofCloses(new double[length]);
        for (int bar = 0; bar < 640; bar++) {
            BarWindow next = window.append(Map.of("close", 1.0), length);
            store.write("X", state(window), state(next));
            window = next;
        }
        return memory.bytesWritten;
    }
}
