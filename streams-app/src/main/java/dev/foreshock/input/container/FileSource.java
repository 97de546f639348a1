package dev.foreshock.input.container;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, or of a part of one. They can be read many times, so a pipe is first copied to a temporary file. */
public final class FileSource implements AutoCloseable {
    private static final Pattern EXTENSIONS =
            Pattern.compile("(?i)(\\.(csv|tsv|txt|dat|psv|jsonl?|ndjson|parquet|parq|pq|xls[xm]|gz|zip))+$");

    /** Opens bytes from their start. */
    interface StreamOpener {
        InputStream open() throws IOException;
    }

    private final StreamOpener opener;
    private final String stem;

    /** The copies of this source and of its parts, which are deleted when it is closed. */
    private final List<Path> temporaryFiles;

    private @Nullable Path file;

    private FileSource(StreamOpener opener, @Nullable Path file, String stem, List<Path> temporaryFiles) {
        this.opener = opener;
        this.file = file;
        this.stem = stem;
        this.temporaryFiles = temporaryFiles;
    }

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    /** Whether the name ends like that of a file that can be read. */
    public static boolean hasKnownExtension(Path path) {
        return EXTENSIONS.matcher(String.valueOf(path.getFileName())).find();
    }

    public static FileSource of(Path path) throws IOException {
        if (Files.isDirectory(path) && !isStandardInput(path)) {
            throw new InputException("this is a folder. Name a file in it.");
        }
        if (Files.isRegularFile(path) && !isStandardInput(path)) {
            String stem = EXTENSIONS.matcher(String.valueOf(path.getFileName())).replaceFirst("");
            return new FileSource(
                    () -> Files.newInputStream(path), path, stem.isBlank() ? "prices" : stem, new ArrayList<>());
        }
        if (!isStandardInput(path) && !Files.exists(path)) {
            throw new InputException("there is no such file.");
        }
        FileSource pipe = new FileSource(
                () -> isStandardInput(path) ? System.in : Files.newInputStream(path), null, "stdin", new ArrayList<>());
        pipe.asFile();
        return pipe;
    }

    /** Returns other bytes under this file's name, such as its unpacked content. */
    FileSource part(StreamOpener content) {
        return new FileSource(content, null, stem, temporaryFiles);
    }

    /** The file's name without its extensions. */
    public String stem() {
        return stem;
    }

    InputStream open() throws IOException {
        return file != null ? Files.newInputStream(file) : opener.open();
    }

    /** Returns the first bytes, in ISO 8859-1. */
    String magic() throws IOException {
        try (InputStream in = open()) {
            return new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
        }
    }

    /** Returns the bytes as a file, for the formats that are not read from front to back. */
    Path asFile() throws IOException {
        if (file == null) {
            try (InputStream in = opener.open()) {
                file = copy(in);
            }
        }
        return file;
    }

    private Path copy(InputStream in) throws IOException {
        try {
            Path copy = Files.createTempFile("foreshock-", ".input");
            copy.toFile().deleteOnExit();
            temporaryFiles.add(copy);
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (ZipException | EOFException damagedInput) {
            throw damagedInput;
        } catch (IOException e) {
            throw temporaryFileFailure(e);
        }
    }

    public static FailureException temporaryFileFailure(IOException cause) {
        return new FailureException(
                "Cannot write to the temporary folder " + System.getProperty("java.io.tmpdir") + " ("
                        + cause.getMessage()
                        + "). Make room, or choose another with FORESHOCK_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                cause);
    }

    @Override
    public void close() {
        temporaryFiles.forEach(copy -> copy.toFile().delete());
    }
}
