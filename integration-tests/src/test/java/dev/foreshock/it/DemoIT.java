package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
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
    void shouldForecastRealDailyBarsFromTheTwentiethOn() throws IOException {
        int rows = 600;
        Path file = Files.write(
                folder.resolve("BTC-USD.csv"),
                Files.readAllLines(Shared.file("data/prices/yahoo-BTC-USD-daily.csv"))
                        .subList(0, 1 + rows));
        try (ForeshockServer demo = ForeshockServer.start(folder, List.of("demo", file.toString()))) {
            assertThat(demo.awaitRecords(Signal.class, all -> all.size() >= rows))
                    .hasSize(rows)
                    .allMatch(signal -> signal.getInterval().equals("P1D"));
            assertThat(demo.awaitRecords(Forecast.class, all -> true))
                    .hasSize(rows - 19)
                    .filteredOn(forecast -> forecast.getMembers().size() > 1)
                    .hasSize(rows - 499);
        }
    }

    @Test
    void shouldForecastEachSymbolOfRealTicksInBarsShortEnoughForIt() {
        Path file = Shared.file("data/ticks/us-equities-3-symbols.csv");
        try (ForeshockServer demo = ForeshockServer.start(folder, List.of("demo", file.toString()))) {
            List<Forecast> forecasts = demo.awaitRecords(
                    Forecast.class,
                    all -> all.stream()
                                    .filter(forecast -> forecast.getMembers().size() > 1)
                                    .map(Forecast::getSymbol)
                                    .distinct()
                                    .count()
                            == 3);

            assertThat(forecasts).allMatch(forecast -> forecast.getInterval().equals("PT15S"));
        }
    }
}
