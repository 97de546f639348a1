package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet files and workbooks that other programs have written. */
class BinaryFormatsTest extends PriceFileCase {
    private static final List<String> CLOSES = List.of("X 2024-01-29 10.1", "X 2024-01-31 11.125");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snappy.parquet",
                "gzip.parquet",
                "zstd.parquet",
                "lz4.parquet",
                "tokyo.parquet",
                "floats.parquet",
                "int96.parquet",
                "periods.parquet",
                "nested.parquet",
                "notes.xlsx",
                "formulas.xlsx"
            })
    void shouldReadTheSameClosesFrom(String name) throws IOException {
        CommandResult run = bars(fixture(name));
        assertThat(closes(run)).isEqualTo(CLOSES);
        assertThat(run.err()).contains("2 used, 1 skipped (1 with no price");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "xlsx"})
    void shouldNotGuessAtNumbersAndTimesThatHaveAType(String format) throws IOException {
        byte[] file = fixture("typed." + format);
        assertThat(rows(bars(file)))
                .containsExactly(
                        "X,2024-01-29T09:30:00Z,1.234,1.234,1.234,1.234,4000000000",
                        "X,2024-01-29T09:35:00Z,1.235,1.235,1.235,1.235,5");
        assertThat(closes(bars(file, "--timezone", "Europe/Berlin", "--column", "Volumen", "--decimal", "comma")))
                .startsWith("X 2024-01-29T08:30:00Z 4000000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-symbols.parquet", "two-symbols.xlsx", "merged-rows.xlsx"})
    void shouldReadTwoSymbolsFromAZipOf(String name) throws IOException {
        assertThat(closes(bars(zip("prices", new String(fixture(name), StandardCharsets.ISO_8859_1)))))
                .containsExactly("A 2024-01-29 10.1", "B 2024-01-29 20.2", "A 2024-01-31 11.125", "B 2024-01-31 22.25");
    }

    @Test
    void shouldAskWhichOfTwoSheetsToRead() throws IOException {
        byte[] file = fixture("two-sheets.xlsx");
        assertRefused(bars(file), "'Bid', 'Last'", "--table");
        assertThat(closes(bars(file, "--sheet", "last"))).isEqualTo(CLOSES);
        assertThat(bars(fixture("notes.xlsx")).err()).contains("sheet 'Data' of 2", "on line 5");
    }

    @Test
    void shouldNameWhatItCannotRead() throws IOException {
        assertRefused(bars(fixture("brotli.parquet")), "BROTLI", "Snappy");
        assertRefused(bars(Arrays.copyOf(fixture("snappy.parquet"), 300)), "cut short");
        assertRefused(bars(zip("[Content_Types].xml", "<Types/>")), "workbook is damaged");
        assertRefused(bars(zip("content.xml", "")), "OpenDocument");
        assertRefused(
                bars(zip("[Content_Types].xml", "", "xl/sharedStrings.xml", " ".repeat((100 << 20) + 1))), "100 MB");
    }
}
