package io.athanor.internal.text;

import jakarta.persistence.PersistenceException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file that a person wrote. What its first bytes show wins over what it declares, since an editor that saves
 * in another encoding leaves the declaration as it was. Bytes that do not fit the encoding are never replaced.
 */
public final class TextFile {
    private TextFile() {}

    /** The text, without a byte-order mark. It is UTF-8 unless the first bytes show otherwise. */
    public static String decode(String name, byte[] bytes) {
        return decode(name, bytes, StandardCharsets.UTF_8);
    }

    /** @param declared the encoding of a file whose first bytes show none */
    public static String decode(String name, byte[] bytes, Charset declared) {
        Charset charset = Objects.requireNonNullElse(shownBy(bytes), declared);
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(input).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            long line = (new String(bytes, 0, input.position(), charset) + "?")
                    .lines()
                    .count();
            throw new PersistenceException(
                    name + ", line " + line + ": this is not " + charset + ". Save the file as UTF-8.", e);
        }
    }

    /** A byte-order mark shows the encoding, and so do the zero bytes of a first character that is in ASCII. */
    private static @Nullable Charset shownBy(byte[] bytes) {
        if (bytes.length < 2) {
            return null;
        }
        if (has(bytes, 0, 0, 0) || has(bytes, 2, 0, 0)) {
            return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (has(bytes, 0, 0xFE, 0xFF) || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (has(bytes, 0, 0xFF, 0xFE) || bytes[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return has(bytes, 0, 0xEF, 0xBB) ? StandardCharsets.UTF_8 : null;
    }

    private static boolean has(byte[] bytes, int at, int first, int second) {
        return at + 1 < bytes.length && bytes[at] == (byte) first && bytes[at + 1] == (byte) second;
    }
}
