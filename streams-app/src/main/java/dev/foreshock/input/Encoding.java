package dev.foreshock.input;

import static java.nio.charset.StandardCharsets.UTF_8;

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
 * @param guessed nothing in the file vouches for it, so letters beyond ASCII may be wrong
 */
record Encoding(Charset charset, boolean guessed) {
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
    private static final Pattern FOREIGN_RUN = Pattern.compile("[^\\x00-\\x7f]{3}");

    static Encoding of(Source source, @Nullable Charset given) throws IOException {
        if (given != null) {
            return new Encoding(given, false);
        }
        byte[] head;
        try (InputStream in = source.open()) {
            head = in.readNBytes(HEAD);
        }
        String wide = wideUnicode(head);
        if (wide != null) {
            return new Encoding(Charset.forName(wide), false);
        }
        String text = new String(head, UTF_8);
        long undecodable = text.chars().filter(c -> c == UNDECODABLE).count();
        long decodable = text.chars().filter(c -> c > 127).count() - undecodable;
        Encoding best = new Encoding(UTF_8, false);
        // The last character of a full head may be cut in two.
        if (undecodable <= (head.length == HEAD && text.charAt(text.length() - 1) == UNDECODABLE ? 1 : 0)) {
            return best;
        }
        if (decodable < undecodable * 2) {
            best = new Encoding(WESTERN, true);
        }
        // A code page shows itself by turning the header into known words.
        long bestWords = knownWords(text);
        for (String name : CODE_PAGES) {
            long words = Charset.isSupported(name) ? knownWords(new String(head, Charset.forName(name))) : 0;
            if (words > bestWords) {
                bestWords = words;
                best = new Encoding(Charset.forName(name), false);
            }
        }
        return best;
    }

    /** UTF-16 or UTF-32, by the byte-order mark or by where the zero bytes of ASCII characters lie. */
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
                .filter(word -> word.indexOf(UNDECODABLE) < 0 && Role.of(word) != null)
                .count();
    }

    /** The file as text, without its byte-order mark. */
    BufferedReader open(Source source) throws IOException {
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
    boolean garbles(String name) {
        return name.indexOf(UNDECODABLE) >= 0
                || (guessed && FOREIGN_RUN.matcher(name).find());
    }
}
