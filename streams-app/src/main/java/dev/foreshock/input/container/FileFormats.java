package dev.foreshock.input.container;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Recognises a file's format by its first bytes, whatever its name, and finds the table in it. */
public final class FileFormats {
    /** Common formats that cannot be read, keyed by their first bytes in ISO 8859-1. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "ARROW1", "an Arrow file",
            "\u00d0\u00cf\u0011\u00e0", "an old (.xls) or password-protected workbook",
            "%PDF", "a PDF document",
            "SQLite format", "an SQLite database",
            "BZh9", "compressed with bzip2",
            "\u00fd7zXZ", "compressed with xz",
            "(\u00b5/\u00fd", "compressed with zstd",
            "version https://git-lfs", "a Git LFS pointer, not the data");

    /** A workbook in a gzipped zip is three levels deep. The limit stops an archive that contains itself. */
    private static final int MAX_DEPTH = 3;

    private final ReadOptions options;
    private final TableChoice choice;

    /** The notes are told which part was read of a file that has several. */
    public FileFormats(ReadOptions options, Consumer<String> notes) {
        this.options = options;
        choice = new TableChoice(options.table(), notes);
    }

    public RowSource open(FileSource source) throws IOException {
        RowSource table = open(source, 0);
        choice.refuseUnusedName();
        return table;
    }

    /** Whether the file has rows of numbers, as a note or a list of names does not. */
    public static boolean holdsTable(FileSource source, ReadOptions options) throws IOException {
        try {
            return TableChoice.holdsRows(new FileFormats(options, note -> {}).open(source, 0));
        } catch (InputException | BadLineException faulty) {
            // Reading the file reports the fault.
            return true;
        }
    }

    private RowSource open(FileSource source, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw unsupported("an archive within archives");
        }
        String magic = source.magic();
        if (magic.startsWith("\u001f\u008b")) {
            return open(source.part(() -> gunzip(source)), depth + 1);
        }
        if (magic.startsWith("PK\u0003\u0004")) {
            return openZip(source, depth);
        }
        if (magic.startsWith("PAR1")) {
            return new ParquetTable(source.asFile(), new TypedCells(options));
        }
        UNSUPPORTED.forEach((start, format) -> {
            if (magic.startsWith(start)) {
                throw unsupported(format);
            }
        });
        return TextFormats.open(source, options, choice);
    }

    private RowSource openZip(FileSource source, int depth) throws IOException {
        ZipArchive zip = new ZipArchive(source.asFile());
        List<String> entries = zip.entries();
        if (entries.contains("content.xml") || entries.contains("xl/workbook.bin")) {
            throw unsupported("an OpenDocument or binary (.xlsb) workbook");
        }
        if (entries.contains("[Content_Types].xml")) {
            TypedCells cells = new TypedCells(options);
            // Opening a sheet scans all of it for merged cells, so the chosen one is not opened again.
            Map<String, WorkbookSheet> sheets = new HashMap<>();
            return choice.choose(
                    "sheet",
                    WorkbookSheet.names(zip),
                    name -> sheets.computeIfAbsent(name, unopened -> WorkbookSheet.of(zip, name, cells)));
        }
        return choice.choose("file", entries, name -> open(source.part(() -> zip.open(name)), depth + 1));
    }

    private static InputStream gunzip(FileSource source) throws IOException {
        InputStream in = source.open();
        try {
            return new GZIPInputStream(in, 1 << 16);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    static InputException unsupported(String format) {
        return new InputException(
                "this is " + format + ". Give CSV, JSON, Parquet or .xlsx: plain, gzipped or zipped.");
    }
}
