package dev.foreshock.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Runs the bars command on small files written by the test. */
abstract class PriceFileCase {
    /** The closes that most of the small files hold. */
    static final List<String> TWO_DAYS = List.of("X 2024-01-30 10.5", "X 2024-01-31 11.25");

    @TempDir
    Path folder;

    /** In the text, / between spaces ends a line. */
    CommandResult bars(String text, String... flags) {
        return bars(text.replace(" / ", "\n").getBytes(UTF_8), flags);
    }

    CommandResult bars(byte[] content, String... flags) {
        return CommandResult.run(Stream.concat(Stream.of("bars", write(content)), Arrays.stream(flags))
                .toArray());
    }

    Path write(byte[] content) {
        try {
            return Files.write(folder.resolve("X.csv"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> rows(CommandResult run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().skip(1).toList();
    }

    /** Each bar as "symbol time close", with a time of midnight left out. */
    static List<String> closes(CommandResult run) {
        return rows(run).stream()
                .map(row -> row.split(",", -1))
                .map(cells -> cells[0] + " " + cells[1].replace("T00:00:00Z", "") + " " + cells[5])
                .toList();
    }

    static void assertRefused(CommandResult run, String... words) {
        assertThat(run.status()).as(run.out()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(words);
    }

    /** Returns a zip archive, from each file's name and its text in turn. */
    static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return packed.toByteArray();
    }

    /** Returns one of the files that files/write.py has written. */
    static byte[] fixture(String name) throws IOException {
        try (InputStream in = PriceFileCase.class.getResourceAsStream("/files/" + name)) {
            return in.readAllBytes();
        }
    }
}
