package dev.foreshock.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastSectionTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"0.02, A crash is a fall to, rebound", "-0.02, A rebound is a rise to, crash"})
    void shouldNameTheReturnFromARunByItsDirection(double drift, String note, String otherName) throws IOException {
        Random random = new Random(1);
        double[] prices = new double[300];
        double level = 0;
        for (int t = 0; t < prices.length; t++) {
            level = 0.8 * level + 0.01 * random.nextGaussian() + (t < 285 ? 0 : drift);
            prices[t] = 100 * Math.exp(level);
        }
        Path report = folder.resolve("fit.html");

        CommandResult run = CommandResult.run(
                "fit", FitCommands.table(folder, "price", prices), "--lags=1", "--leads=0", "--report", report);

        assertThat(run.out()).contains(note).doesNotContain(otherName);
        String html = Files.readString(report);
        assertThat(html.substring(html.indexOf("<main>"))).contains(note).doesNotContain(otherName);
    }
}
