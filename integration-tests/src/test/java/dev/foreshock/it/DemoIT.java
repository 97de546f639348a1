package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.testing.Shared;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    Path folder;

    @Test
    void shouldShowForecastsAndAnAlertOfAMarketThatSaysItIsSimulatedAndLeaveNothingBehind() {
        try (ForeshockServer demo = ForeshockServer.start(folder, List.of("demo"))) {
            Instant ready = Instant.now();
            ChildProcess program = demo.program();

            program.awaitThat(
                    "a forecast and an alert",
                    () -> program.out().contains("forecast  SIM-WALK")
                            && program.out().contains("bubble opened"));
            demo.awaitRecords(
                    Forecast.class,
                    all -> all.stream().anyMatch(live -> live.getTime().isAfter(ready)));

            assertThat(program.err()).contains("simulated");
            assertThat(program.out()).doesNotContain("refused");
            program.stop();
            assertThat(folder).isDirectoryNotContaining("glob:**/foreshock-d*");
        }
    }

    @Test
    void shouldForecastRealDailyBars() {
        Path file = Shared.file("data/prices/yahoo-BTC-USD-daily.csv");
        int rows = Shared.rows("data/prices/yahoo-BTC-USD-daily.csv").size();
        try (ForeshockServer demo = ForeshockServer.start(folder, List.of("demo", file.toString()))) {
            assertThat(demo.awaitRecords(Signal.class, all -> all.size() >= rows))
                    .hasSize(rows)
                    .allMatch(signal -> signal.getInterval().equals("P1D"));
            assertThat(demo.awaitRecords(Forecast.class, all -> true).size()).isGreaterThan(rows - 600);
        }
    }

    @Test
    void shouldForecastEachSymbolOfRealTicksInBarsShortEnoughForIt() {
        Path file = Shared.file("data/ticks/us-equities-3-symbols.csv");
        try (ForeshockServer demo = ForeshockServer.start(folder, List.of("demo", file.toString()))) {
            List<Forecast> forecasts = demo.awaitRecords(
                    Forecast.class,
                    all -> all.stream().map(Forecast::getSymbol).distinct().count() == 3);

            assertThat(forecasts).allMatch(forecast -> forecast.getInterval().equals("PT15S"));
        }
    }
}
