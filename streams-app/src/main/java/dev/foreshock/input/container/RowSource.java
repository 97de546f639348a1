package dev.foreshock.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** The rows of one table in a file. They can be read many times. */
public interface RowSource {
    /** The separator of a format that is not separated text. */
    char NO_SEPARATOR = '\n';

    RowReader open() throws IOException;

    /** The column names that the format keeps apart from its rows, as far as the rows read so far have shown them. */
    default List<String> names() {
        return List.of();
    }

    default char separator() {
        return NO_SEPARATOR;
    }

    /** The encoding of the text. Binary formats state theirs, and count as UTF-8. */
    default FileEncoding encoding() {
        return new FileEncoding(UTF_8, false);
    }
}
