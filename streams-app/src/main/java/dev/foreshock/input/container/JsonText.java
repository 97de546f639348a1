package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.foreshock.input.cells.BadLineException;
import java.io.EOFException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/**
 * A file of JSON.
 *
 * @param preamble the comments or the title before the JSON
 */
record JsonText(FileSource source, FileEncoding encoding, String preamble) {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(32)
                    .maxStringLength(BoundedReader.MAX_ROW_LENGTH)
                    .build())
            .build();

    /** Opens the text with its preamble replaced by blank lines, so that the line numbers stay right. */
    Reader open() throws IOException {
        char[] blankLines = "\n".repeat((int) preamble.lines().count()).toCharArray();
        PushbackReader text = new PushbackReader(encoding.open(source), blankLines.length + 1);
        if (text.skip(preamble.length()) < preamble.length()) {
            text.close();
            throw new EOFException();
        }
        text.unread(blankLines);
        return text;
    }

    /** Whether another value follows the one that the parser has just finished. A closing code fence is none. */
    static boolean hasMoreValues(JsonParser parser) throws IOException {
        try {
            return parser.nextToken() != null;
        } catch (JsonProcessingException e) {
            return !e.getOriginalMessage().contains("'`'");
        }
    }

    static BadLineException broken(JsonParser parser) {
        return new BadLineException(
                parser.currentLocation().getLineNr(), "the JSON is broken, cut short or nested too deeply here.");
    }
}
