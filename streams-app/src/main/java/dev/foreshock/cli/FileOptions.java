package dev.foreshock.cli;

import dev.foreshock.backtest.Backtest;
import dev.foreshock.input.JoinedFiles;
import dev.foreshock.input.PriceFile;
import dev.foreshock.input.PriceFolders;
import dev.foreshock.input.PriceHistory;
import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.ReadOptions.DuplicatePolicy;
import dev.foreshock.input.ReadOptions.FlatRowPolicy;
import dev.foreshock.input.ReadOptions.RowKind;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a price file. Each overrides a guess of the reader. */
final class FileOptions {
    private enum DecimalMarkOption {
        POINT,
        COMMA
    }

    @Option(
            names = "--column",
            paramLabel = "NAME",
            split = ",",
            description = "The value column, by header or by number from 1; several make several series.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--symbol",
            paramLabel = "NAME",
            description = "Names the file's only series, or picks one of several.")
    private @Nullable String symbol;

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            split = ",",
            description = "The time column, or DATE,TIME for two.")
    private List<String> timeColumns = new ArrayList<>();

    @Option(names = "--symbol-column", paramLabel = "NAME", description = "The column of symbols, or none.")
    private @Nullable String symbolColumn;

    @Option(names = "--volume-column", paramLabel = "NAME", description = "The column of volumes, or none.")
    private @Nullable String volumeColumn;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "The zone of times with no offset, such as America/New_York. Default: UTC.")
    private @Nullable String zone;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read a date such as 03/04/2020.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description = "s, ms, us or ns since 1970; excel; or a pattern such as 'dd/MM/yyyy HH:mm'.")
    private @Nullable String timeFormat;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private @Nullable DecimalMarkOption decimal;

    @Option(names = "--separator", paramLabel = "CHAR", description = "One character, or tab or space.")
    private @Nullable String separator;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The character encoding, such as windows-1251.")
    private @Nullable String encoding;

    @Option(names = "--header-line", paramLabel = "N", description = "The line of the column names; 0 for none.")
    private @Nullable Integer headerLine;

    @Option(names = "--rows", paramLabel = "ticks|bars", description = "Whether rows are trades or ready-made bars.")
    private @Nullable RowKind rowKind;

    @Option(
            names = "--duplicates",
            paramLabel = "first|last",
            description = "Which to keep of two different bars with one time.")
    private @Nullable DuplicatePolicy duplicates;

    @Option(
            names = "--skip-bad-rows",
            description = "Counts and leaves out rows that cannot be read, instead of stopping.")
    private boolean skipBadRows;

    @Option(
            names = {"--table", "--sheet"},
            paramLabel = "NAME",
            description =
                    "The sheet of a workbook, file in a zip, or array in a JSON object; by name or by number from 1.")
    private @Nullable String table;

    @Option(
            names = "--flat-rows",
            paramLabel = "keep|drop",
            description =
                    "What to do with bars that repeat the last close and have no volume. Default: drop them if the market was shut.")
    private @Nullable FlatRowPolicy flatRows;

    @Option(names = "--keep-placeholders", description = "Takes a lone 0, -99.99 or flipped sign as a real price.")
    private boolean keepPlaceholders;

    /** Reads and checks the whole file, and says what it understood. */
    PriceFile open(Path path, Settings settings, PrintWriter err) {
        return open(path, settings, false, err);
    }

    PriceFile open(Path path, Settings settings, boolean besideOthers, PrintWriter err) {
        PriceFile file = PriceFile.open(path, options(), settings, besideOthers);
        err.println(file.summary());
        file.warnings().forEach(err::println);
        err.flush();
        return file;
    }

    /** Replaces each folder by the price files in it, which leaves out the results of earlier backtests. */
    List<Path> expand(List<Path> paths, PrintWriter err) {
        return PriceFolders.expand(paths, Backtest::isResult, options(), err::println);
    }

    /** Reads files and folders as one history. */
    PriceHistory openAll(List<Path> paths, Settings settings, PrintWriter err) {
        List<Path> files = expand(paths, err);
        return files.size() == 1
                ? open(files.get(0), settings, err)
                : JoinedFiles.open(files, path -> open(path, settings, true, err), options(), settings, err::println);
    }

    ReadOptions options() {
        return new ReadOptions(
                List.copyOf(columns),
                symbol,
                List.copyOf(timeColumns),
                symbolColumn,
                volumeColumn,
                separator == null ? null : separator(separator),
                encoding == null ? null : charset(encoding),
                decimal == null ? null : decimal == DecimalMarkOption.POINT ? '.' : ',',
                dateOrder,
                timeFormat,
                zone == null ? null : zone(zone),
                headerLine,
                rowKind,
                duplicates,
                skipBadRows,
                table,
                flatRows,
                keepPlaceholders);
    }

    private static Character separator(String text) {
        String character = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
        if (character.length() != 1 || "\"\r\n".contains(character)) {
            throw new InputException("--separator takes one character other than a quote, or the word tab or space.");
        }
        return character.charAt(0);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--encoding " + name + " is not known. Try UTF-8, UTF-16, windows-1252, GBK or Shift_JIS.", e);
        }
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InputException(
                    "--timezone " + name
                            + " is not known. Give a name such as America/New_York, or an offset such as +02:00.",
                    e);
        }
    }
}
