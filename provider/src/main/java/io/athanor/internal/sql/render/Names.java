package io.athanor.internal.sql.render;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** How a database spells names. */
public final class Names {
    /** What a database does to a name that is not quoted. */
    public enum Folding {
        UPPER,
        LOWER,
        NONE
    }

    private static final int MOST_BYTES_PER_CHAR = 3;

    private final char quote;
    private final Folding folding;
    private final String reserved;
    private final int keptBytes;

    /** @param reserved the words that cannot be names, in lower case, with white space between them */
    public Names(char quote, Folding folding, String reserved) {
        this(quote, folding, reserved, Integer.MAX_VALUE);
    }

    /** @param keptBytes to how many bytes of UTF-8 the database cuts a longer name, rather than refuse it */
    public Names(char quote, Folding folding, String reserved, int keptBytes) {
        this.keptBytes = keptBytes;
        this.quote = quote;
        this.folding = folding;
        this.reserved = ' ' + reserved.replace('\n', ' ') + ' ';
    }

    /** The name as a statement has it: quoted only if the mapping says so, or the database would not take it bare. */
    public String render(Identifier name) {
        if (!name.quoted() && isPlain(name.text())) {
            return name.text();
        }
        String mark = String.valueOf(quote);
        return mark + stored(name).replace(mark, mark + mark) + mark;
    }

    public String render(QualifiedName name) {
        Identifier catalog = name.catalog();
        Identifier schema = name.schema();
        return (catalog == null ? "" : render(catalog) + '.')
                + (schema == null ? "" : render(schema) + '.')
                + render(name.name());
    }

    /** The name as the database's catalog holds it. */
    public String stored(Identifier name) {
        String folded = folded(name);
        if (folded.length() <= keptBytes / MOST_BYTES_PER_CHAR) {
            return folded;
        }
        CharBuffer characters = CharBuffer.wrap(folded);
        StandardCharsets.UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(keptBytes), true);
        return folded.substring(0, characters.position());
    }

    private String folded(Identifier name) {
        if (name.quoted()) {
            return name.text();
        }
        return switch (folding) {
            case UPPER -> name.text().toUpperCase(Locale.ROOT);
            case LOWER -> lowerAscii(name.text());
            case NONE -> name.text();
        };
    }

    /** Databases that fold down leave the letters outside ASCII as they are. */
    private static String lowerAscii(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] < 128) {
                letters[i] = Character.toLowerCase(letters[i]);
            }
        }
        return new String(letters);
    }

    boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || !(c == '_' || (c >= '0' && c <= '9')))) {
                return false;
            }
        }
        return !text.isEmpty() && !reserved.contains(' ' + text.toLowerCase(Locale.ROOT) + ' ');
    }
}
