package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.kafka.common.utils.Utils;

/** The folder of one instance's local state and embedded broker, locked against other instances. */
final class DataFolder implements AutoCloseable {
    private final Path path;
    private final FileChannel lock;
    private final boolean temporary;

    private DataFolder(Path path, boolean temporary) throws IOException {
        this.path = Files.createDirectories(path);
        this.temporary = temporary;
        lock = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new FailureException(
                    "Another Foreshock is using the data folder " + path + ". Stop it, or set another data.dir.");
        }
    }

    static DataFolder open(Settings settings) {
        String name = settings.text("data.dir");
        try {
            return new DataFolder(Path.of(name).toAbsolutePath(), false);
        } catch (IOException | InvalidPathException e) {
            throw new FailureException(
                    "Cannot write to the data folder " + name
                            + ". Mend its path or permissions, or set another data.dir.",
                    e);
        }
    }

    /** Creates a folder that is deleted when it is closed. */
    static DataFolder temporary() {
        try {
            return new DataFolder(Files.createTempDirectory("foreshock-demo"), true);
        } catch (IOException e) {
            throw new FailureException("Cannot make a temporary folder. Set data.dir to a writable one.", e);
        }
    }

    Path broker() {
        return path.resolve("broker");
    }

    Path state() {
        return path.resolve("state");
    }

    @Override
    public void close() {
        try {
            lock.close();
            if (temporary) {
                Utils.delete(path.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
