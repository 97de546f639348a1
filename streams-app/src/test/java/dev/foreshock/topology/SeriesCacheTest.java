package dev.foreshock.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.EngineStateMapper;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.records.Status;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Seeds;
import dev.foreshock.window.BarWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesCacheTest {
    private static final EngineSettings SETTINGS =
            EngineSettings.of(Settings.defaults().with("window", 70));

    /** Steps three series in turn, and returns their records and then their states as a new reader finds them. */
    private static List<String> run(long capacityBytes, int barsPerCommit) {
        SeriesStore store = new SeriesStore(new MemoryStore().store(), series -> SETTINGS);
        SeriesCache cache = new SeriesCache(store, capacityBytes);
        List<String> seen = new ArrayList<>();
        double[] levels = Vectors.runningSum(
                StudentT.of(5).sampler(Seeds.random(1)).samples(209).toArray());
        for (int t = 0; t < levels.length; t++) {
            for (String series : List.of("A", "B", "C")) {
                if (t == 100 && series.equals("B")) {
                    cache.delete(series);
                }
                StepResult step = new Engine(series, SETTINGS, ModelRegistry.STANDARD)
                        .step(
                                cache.read(series).orElse(SeriesState.INITIAL),
                                Observation.of(TopologyDriver.bar(series, t, 100 + levels[t])));
                cache.put(series, step.state(), step.signal().getStatus() == Status.warmingUp);
                seen.add(step.signal() + " " + step.forecast());
            }
            if ((t + 1) % barsPerCommit == 0) {
                cache.save();
            }
        }
        for (String series : List.of("A", "B", "C")) {
            SeriesState stored = store.read(series).orElseThrow();
            seen.add(EngineStateMapper.toAvro(stored.engine())
                    + Arrays.toString(stored.window().column(BarWindow.CLOSE)));
        }
        return seen;
    }

    @ParameterizedTest
    @CsvSource({"1000000,1", "1000000,105", "20000,7"})
    void shouldGiveWhatAStoreWithoutACacheGives(long capacityBytes, int barsPerCommit) {
        assertThat(run(capacityBytes, barsPerCommit)).hasSize(3 * 210 + 3).isEqualTo(run(0, 1));
    }
}
