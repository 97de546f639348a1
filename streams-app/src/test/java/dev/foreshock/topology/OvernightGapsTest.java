package dev.foreshock.topology;

import static dev.foreshock.testing.SimulatedSessions.BARS_PER_SESSION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.StepResult;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.SimulatedSessions;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Intraday bars with highs, lows, nights and weekends, which the filter keeps tables of. */
class OvernightGapsTest {
    private static final Settings SETTINGS =
            Settings.defaults().with("window", 100).with("forecast.from", 20).with("bar.interval", "30m");
    private static final List<Bar> BARS = bars(1, Duration.ZERO);
    private static final List<StepResult> BACKTEST = backtest(BARS);

    private static List<Bar> bars(long seed, Duration delay) {
        return SimulatedSessions.bars(14, seed).stream()
                .map(bar -> {
                    Instant time = bar.time().plus(delay);
                    Instant end = time.plus(SimulatedSessions.BAR_LENGTH);
                    return new Bar("X", time, end, "PT30M", bar.open(), bar.high(), bar.low(), bar.close(), null);
                })
                .toList();
    }

    private static List<StepResult> backtest(List<Bar> bars) {
        SeriesRun run = new SeriesRun("X", EngineSettings.of(SETTINGS), ModelRegistry.STANDARD);
        bars.forEach(bar -> run.enqueue(Observation.of(bar)));
        run.endInput();
        List<StepResult> steps = new ArrayList<>();
        run.advance(steps::add);
        return steps;
    }

    private static List<String> records(List<StepResult> steps) {
        return steps.stream()
                .map(step -> step.signal() + " " + step.forecast() + " " + step.model() + " " + step.alerts())
                .toList();
    }

    @Test
    void shouldChangeNoEarlierRecordWhenLaterBarsHaveOtherPricesAndTimes() {
        int shared = 12 * BARS_PER_SESSION;
        List<Bar> changed = new ArrayList<>(BARS.subList(0, shared));
        changed.addAll(bars(2, Duration.ofHours(-17)).subList(shared, BARS.size()));

        List<String> records = records(backtest(changed));

        assertThat(records.subList(0, shared)).isEqualTo(records(BACKTEST).subList(0, shared));
        assertThat(records.get(shared)).isNotEqualTo(records(BACKTEST).get(shared));
    }

    @Test
    void shouldPublishWhatTheBacktestGivesWithAWiderForecastBeforeTheNight(@TempDir Path folder) {
        try (TopologyDriver driver = new TopologyDriver(SETTINGS, folder)) {
            BARS.forEach(driver::send);

            List<Forecast> forecasts = driver.take(Forecast.class);

            assertThat(forecasts)
                    .isEqualTo(BACKTEST.stream()
                            .map(StepResult::forecast)
                            .filter(Objects::nonNull)
                            .toList());
            assertThat(driver.take(Signal.class))
                    .isEqualTo(BACKTEST.stream().map(StepResult::signal).toList());
            int last = forecasts.size() - 1;
            assertThat(forecasts.get(last).getVolatility())
                    .isGreaterThan(2 * forecasts.get(last - 1).getVolatility());
        }
    }
}
