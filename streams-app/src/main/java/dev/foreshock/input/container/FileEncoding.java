package dev.foreshock.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.input.cells.ColumnRole;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The character encoding of a file.
 *
 * @param guessed whether the charset is a fallback, so that letters beyond ASCII may be decoded wrongly
 */
public record FileEncoding(Charset charset, boolean guessed) {
    private static final int HEAD = 1 << 16;
    private static final char UNDECODABLE = '\ufffd';
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252",
            "windows-1251",
            "windows-1250",
            "windows-1254",
            "GB18030",
            "windows-31j",
            "x-windows-949",
            "Big5");
    private static final Pattern NON_ASCII_RUN = Pattern.compile("[^\\x00-\\x7f]{3}");

    public static FileEncoding of(FileSource source, @Nullable Charset given) throws IOException {
        if (given != null) {
            return new FileEncoding(given, false);
        }
        byte[] head;
        try (InputStream in = source.open()) {
            head = in.readNBytes(HEAD);
        }
        String wide = wideUnicode(head);
        if (wide != null) {
            return new FileEncoding(Charset.forName(wide), false);
        }
        String text = new String(head, UTF_8);
        long undecodable = text.chars().filter(c -> c == UNDECODABLE).count();
        long decodable = text.chars().filter(c -> c > 127).count() - undecodable;
        FileEncoding best = new FileEncoding(UTF_8, false);
        // The sample may end in the middle of a multi-byte character.
        if (undecodable <= (head.length == HEAD && text.charAt(text.length() - 1) == UNDECODABLE ? 1 : 0)) {
            return best;
        }
        if (decodable < undecodable * 2) {
            best = new FileEncoding(WESTERN, true);
        }
        // The code page that decodes the most known column names is chosen.
        long bestWords = knownWords(text);
        for (String name : CODE_PAGES) {
            long words = Charset.isSupported(name) ? knownWords(new String(head, Charset.forName(name))) : 0;
            if (words > bestWords) {
                bestWords = words;
                best = new FileEncoding(Charset.forName(name), false);
            }
        }
        return best;
    }

    /**
     * Detects UTF-16 or UTF-32 by the byte-order mark, or UTF-16 by the positions of the zero bytes. Returns null for
     * other encodings.
     */
    private static @Nullable String wideUnicode(byte[] head) {
        if (head.length < 4) {
            return null;
        }
        int start = ByteBuffer.wrap(head).getInt();
        if (start == 0xfffe0000 || start == 0x0000feff) {
            return start == 0x0000feff ? "UTF-32BE" : "UTF-32LE";
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (start >>> 16 == 0xfffe || zeros[1] - zeros[0] > head.length / 4) {
            return "UTF-16LE";
        }
        return start >>> 16 == 0xfeff || zeros[0] - zeros[1] > head.length / 4 ? "UTF-16BE" : null;
    }

    private static long knownWords(String text) {
        return Arrays.stream(text.substring(0, Math.min(text.length(), 4000)).split("[,;\t|\r\n]", -1))
                .filter(word -> word.indexOf(UNDECODABLE) < 0 && ColumnRole.of(word) != null)
                .count();
    }

    /** The file as text, without its byte-order mark. */
    public BufferedReader open(FileSource source) throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(source.open(), charset));
        try {
            text.mark(1);
            if (text.read() != '\ufeff') {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    /** Whether a name was probably decoded wrongly. Western words rarely have three accented letters in a row. */
    public boolean misdecodes(String name) {
        return name.indexOf(UNDECODABLE) >= 0
                || (guessed && NON_ASCII_RUN.matcher(name).find());
    }
}
