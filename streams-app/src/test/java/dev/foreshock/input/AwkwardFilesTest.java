package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each of the shared awkward files, against the reading that is listed for it. */
class AwkwardFilesTest {
    @TestFactory
    Stream<DynamicTest> shouldRead() throws IOException {
        Path list = Shared.file("data/awkward/expected.tsv");
        return Files.readAllLines(list).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> {
                    CommandResult run = bars(list.resolveSibling(row[0]), row[1]);
                    // One row lists a refusal, and its values hold after the flag that the refusal names.
                    if (row[2].startsWith("Name the real cause")) {
                        PriceFileCase.assertRefused(run, "line 2", "'inf' in 'Adj Close'", "--column Close");
                        run = bars(list.resolveSibling(row[0]), "--column Close");
                    }
                    List<String> bars = PriceFileCase.rows(run);
                    assertThat(bars).hasSize(Integer.parseInt(row[3]));
                    assertThat(bars.get(bars.size() - 1))
                            .matches(".*," + row[4] + "(,[^,]+){3}," + Pattern.quote(row[5]) + ",[^,]*");
                }));
    }

    private static CommandResult bars(Path file, String flags) {
        return CommandResult.run(Stream.concat(
                        Stream.of("bars", file),
                        Arrays.stream(flags.split(" ", -1)).filter(flag -> !flag.isEmpty()))
                .toArray());
    }
}
