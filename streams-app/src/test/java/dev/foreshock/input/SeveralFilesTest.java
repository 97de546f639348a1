package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foreshock.cli.CommandResult;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several files, or a folder, given to one backtest. */
class SeveralFilesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Path path = folder.resolve(name);
        Files.createDirectories(path.getParent());
        return Files.writeString(path, text.replace(" / ", "\n"));
    }

    private static List<String> joined(Path... paths) {
        Settings settings = Settings.defaults();
        try (JoinedFiles files = JoinedFiles.open(
                List.of(paths),
                path -> PriceFile.open(path, ReadOptions.NONE, settings),
                ReadOptions.NONE,
                settings,
                notice -> {})) {
            return files.bars()
                    .map(bar -> bar.getTime() + " " + bar.getOpen() + " " + bar.getClose())
                    .toList();
        }
    }

    private CommandResult backtest(Object... args) {
        return CommandResult.run(Stream.concat(
                        Stream.of("backtest", "--set", "window=50", "--set", "forecast.from=10"), Arrays.stream(args))
                .toArray());
    }

    @Test
    void shouldGiveEachFileOfAFolderTheRecordsThatItHasAlone() throws IOException {
        Path berlin = write("in/DE.csv", MadeUpBars.daily(120).file("Date,Close", "{date} 00:00+01:00,{c}"));
        Path ticks = write("in/more/T.csv", MadeUpBars.fiveMinutes().file("time,price", "{date} {HH:mm}:07,{c}"));
        write("in/README.md", "Some prices");
        write("in/names.csv", "symbol,name / DE,A company");
        Path output = folder.resolve("in/results");
        List<String> alone = new ArrayList<>();
        for (Path file : List.of(berlin, ticks)) {
            assertThat(backtest(file, "--output", output).status()).isZero();
            alone.addAll(Files.readAllLines(output.resolve("signals.jsonl")));
        }

        CommandResult run = backtest(folder.resolve("in"), berlin, "--output", output);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("hold no table of prices: 'README.md', 'names.csv'.");
        assertThat(Files.readAllLines(output.resolve("signals.jsonl")))
                .hasSize(2 * MadeUpBars.COUNT)
                .containsExactlyInAnyOrderElementsOf(alone);
        assertThat(Files.readString(output.resolve("report.html"))).contains("DE as bars of 1d", "T as ticks");
    }

    @Test
    void shouldPutTheReadersWarningsIntoTheReport() throws IOException {
        Path file = write("A.csv", MadeUpBars.daily(120).file("Date,Close", "{date},{c}") + " / 2024-03-04,0");
        assertThat(backtest(file, "--output", folder.resolve("out")).status()).isZero();
        assertThat(Files.readString(folder.resolve("out/report.html"))).contains("line 22: a 0");
    }

    @Test
    void shouldWriteNothingIfOneFileIsFaultyOrTheFolderIsEmpty() throws IOException {
        Path output = folder.resolve("out");
        PriceFileCase.assertRefused(backtest(folder, "--output", output), "no price files");
        write("A.csv", "date,close / 2024-01-30,1 / 2024-01-31,2");
        write("B.csv", "date,close / 2024-01-30,1 / 2024-01-31,two");
        CommandResult run = backtest(folder, "--output", output);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("B.csv, line 3");
        assertThat(output).doesNotExist();
    }

    @Test
    void shouldJoinTheBarsOfASymbolAndStopWhereTheyDiffer() throws IOException {
        Path first = write("2023/A.csv", "date,close / 2023-12-28,1 / 2023-12-29,2");
        assertThat(joined(write("2024/A.csv", "date,close / 2023-12-29,2 / 2024-01-02,3"), first))
                .containsExactly(
                        "2023-12-28T00:00:00Z 1.0 1.0", "2023-12-29T00:00:00Z 2.0 2.0", "2024-01-02T00:00:00Z 3.0 3.0");
        Path other = write("other/A.csv", "date,close / 2023-12-29,7 / 2024-01-02,8");
        assertThatThrownBy(() -> joined(first, other))
                .hasMessageContainingAll(first.toString(), other.toString(), "--duplicates");
        Path monthly = write("monthly/A.csv", "date,close / 2024-01-01,7 / 2024-02-01,8");
        assertThatThrownBy(() -> joined(first, monthly)).hasMessageContaining("another length");
    }

    @Test
    void shouldJoinABarWhoseTicksAreInTwoFilesAndRefuseTicksThatAreInBoth() throws IOException {
        Path early = write("a.csv", "symbol,time,price / A,1706572801,100 / A,1706572805,101");
        Path late = write("b.csv", "symbol,time,price / A,1706572805,102 / A,1706572809,103");
        assertThat(joined(late, early)).containsExactly("2024-01-30T00:00:00Z 100.0 103.0");
        Path last = write("d.csv", "symbol,time,price / A,1706572811,104 / A,1706572815,105");
        assertThat(joined(early, last, late)).containsExactly("2024-01-30T00:00:00Z 100.0 105.0");
        Path overlap = write("c.csv", "symbol,time,price / A,1706572803,100 / A,1706572807,101");
        assertThatThrownBy(() -> joined(early, overlap)).hasMessageContaining("both have rows of A");
    }
}
