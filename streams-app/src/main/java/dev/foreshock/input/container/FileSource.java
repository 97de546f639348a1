package dev.foreshock.input.container;

import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.settings.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The bytes of a file, unpacked. It can be read many times, so a pipe is first copied to a temporary file. */
public final class FileSource implements AutoCloseable {
    private static final Pattern EXTENSIONS = Pattern.compile("(?i)(\\.(csv|tsv|txt|dat|psv|jsonl?|ndjson|gz|zip))+$");

    /** Common formats that cannot be read, keyed by their first bytes in ISO 8859-1. */
    private static final Map<String, String> UNSUPPORTED_FORMATS = Map.of(
            "PAR1", "a Parquet file",
            "ARROW1", "an Arrow file",
            "\u00d0\u00cf\u0011\u00e0", "an Excel workbook",
            "%PDF", "a PDF document",
            "SQLite format", "an SQLite database",
            "BZh9", "compressed with bzip2",
            "\u00fd7zXZ", "compressed with xz",
            "(\u00b5/\u00fd", "compressed with zstd",
            "version https://git-lfs", "a Git LFS pointer, not the data");

    private final Path path;
    private final String stem;
    private final boolean temporary;

    private FileSource(Path path, String stem, boolean temporary) {
        this.path = path;
        this.stem = stem;
        this.temporary = temporary;
    }

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    public static FileSource of(Path path) throws IOException {
        if (isStandardInput(path)) {
            return copyOf(System.in);
        }
        if (Files.isDirectory(path)) {
            throw new InputException("this is a folder. Name a file in it.");
        }
        if (!Files.exists(path)) {
            throw new InputException("there is no such file.");
        }
        if (!Files.isRegularFile(path)) {
            try (InputStream pipe = Files.newInputStream(path)) {
                return copyOf(pipe);
            }
        }
        String stem = EXTENSIONS.matcher(String.valueOf(path.getFileName())).replaceFirst("");
        return new FileSource(path, stem.isBlank() ? "prices" : stem, false);
    }

    private static FileSource copyOf(InputStream pipe) {
        try {
            Path copy = Files.createTempFile("foreshock-", ".input");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                pipe.transferTo(out);
            }
            return new FileSource(copy, "stdin", true);
        } catch (IOException e) {
            throw QuoteStore.temporaryFileFailure(e);
        }
    }

    /** The file's name without its extensions. */
    public String stem() {
        return stem;
    }

    InputStream open() throws IOException {
        String magic;
        try (InputStream in = Files.newInputStream(path)) {
            magic = new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
        }
        UNSUPPORTED_FORMATS.forEach((start, format) -> {
            if (magic.startsWith(start)) {
                throw unsupportedFormat(format);
            }
        });
        if (magic.startsWith("PK\u0003\u0004")) {
            return onlyEntry();
        }
        InputStream in = Files.newInputStream(path);
        try {
            return magic.startsWith("\u001f\u008b") ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private InputStream onlyEntry() throws IOException {
        ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        List<? extends ZipEntry> entries = zip.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                .toList();
        if (entries.size() != 1) {
            boolean workbook = zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null;
            zip.close();
            throw workbook
                    ? unsupportedFormat("a spreadsheet workbook")
                    : new InputException("the archive holds " + entries.size() + " files. Unpack it and name one.");
        }
        return new BufferedInputStream(zip.getInputStream(entries.get(0))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    public static InputException unsupportedFormat(String format) {
        return new InputException("this is " + format + ". Give CSV or JSON lines: plain, gzipped or zipped.");
    }

    @Override
    public void close() {
        if (temporary) {
            path.toFile().delete();
        }
    }
}
