package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.law.StudentT;
import dev.foreshock.testing.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestMemoryIT {
    private static final int BARS = 200;

    /** The launcher chooses the collector here, which the other tests choose themselves. */
    @Test
    void shouldGrowAHeapThatStartsTooSmall(@TempDir Path folder) throws IOException {
        Path prices = folder.resolve("prices.csv");
        try (ChildProcess simulate = ChildProcess.foreshock(folder, List.of("simulate", "--length=700"))) {
            Files.writeString(prices, simulate.succeed().out());
        }

        try (ChildProcess backtest = ChildProcess.start(
                folder,
                "env",
                "FORESHOCK_NO_BUILD=1",
                "FORESHOCK_JAVA_OPTS=-Xms8m",
                ChildProcess.ROOT.resolve("foreshock").toString(),
                "backtest",
                prices.toString(),
                "--output=" + folder.resolve("results"))) {
            assertThat(backtest.succeed().out()).contains("SIM: 200 forecasts");
        }
    }

    /** Keeping the last 100 forecasts of each series whole would take about 150 MB for the two. */
    @Test
    void shouldScoreAHundredHorizonsInASmallHeap(@TempDir Path folder) throws IOException {
        ContinuousSampler returns = StudentT.of(5).sampler(Seeds.random(1));
        List<String> rows = new ArrayList<>(List.of("symbol,time,close"));
        for (String symbol : List.of("A", "B")) {
            double price = 100;
            for (int bar = 0; bar < BARS; bar++) {
                price *= Math.exp(returns.sample() / 1000);
                rows.add(symbol + "," + SimulatedTicks.OPENING.plusSeconds(60L * bar) + "," + price);
            }
        }
        Path prices = Files.write(folder.resolve("prices.csv"), rows);
        Path output = folder.resolve("results");

        try (ChildProcess backtest = ChildProcess.foreshock(
                folder,
                "96m",
                List.of(
                        "backtest",
                        prices.toString(),
                        "--output=" + output,
                        "--set=window=100",
                        "--set=forecast.horizons=100"))) {
            assertThat(backtest.status()).as(backtest.err()).isZero();
        }
        assertThat(Files.readAllLines(output.resolve("forecasts.jsonl"))).hasSize(2 * (BARS - 99));
        assertThat(output.resolve("summary.json")).content().contains("\"steps\" : 100");
    }
}
