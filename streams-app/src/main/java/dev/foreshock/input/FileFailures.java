package dev.foreshock.input;

import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Objects;

/** Puts a file's name before the message of any failure to read it. */
final class FileFailures {
    private FileFailures() {}

    /** Work on a file. */
    interface FileTask<T> {
        T run() throws IOException;
    }

    static <T> T explain(String name, FileTask<T> task) {
        try {
            return task.run();
        } catch (BadLineException e) {
            throw new InputException(name + ", " + e.getMessage(), e);
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        } catch (AccessDeniedException e) {
            throw new InputException(name + ": you have no permission to read it.", e);
        } catch (IOException e) {
            throw new InputException(
                    name + ": it cannot be read to its end, so it may be damaged or cut short ("
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too soon") + "). Fetch it again.",
                    e);
        }
    }
}
