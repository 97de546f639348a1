package dev.foreshock.input.container;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The files in a zip archive. */
record ZipArchive(Path path) {
    /** Returns the names of the files, without those that macOS adds. */
    List<String> entries() throws IOException {
        try (ZipFile zip = openArchive()) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                    .map(ZipEntry::getName)
                    .toList();
        }
    }

    InputStream open(String entry) throws IOException {
        ZipFile zip = openArchive();
        return new BufferedInputStream(zip.getInputStream(zip.getEntry(entry))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    /** Counts the unpacked bytes of a file, up to just above the limit. The size that an archive states may be false. */
    long unpackedSize(String entry, long limit) throws IOException {
        try (InputStream in = open(entry)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = 0; read >= 0 && size <= limit; read = in.read(buffer)) {
                size += read;
            }
            return size;
        }
    }

    private ZipFile openArchive() throws IOException {
        return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }
}
