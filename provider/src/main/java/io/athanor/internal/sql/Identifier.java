package io.athanor.internal.sql;

import org.jspecify.annotations.Nullable;

/**
 * The name of something in the database, as the mapping spelled it.
 *
 * @param quoted whether the mapping asked for this exact case. Otherwise the database's own folding applies, also where
 *     the dialect has to quote the name because it is a reserved word.
 */
public record Identifier(String text, boolean quoted) {

    /** Reads a name from a mapping, in which double quotes or backticks ask for the exact spelling. */
    public static Identifier of(String name) {
        String text = name.strip();
        boolean quoted = text.length() > 2 && (enclosedBy(text, '"') || enclosedBy(text, '`'));
        return new Identifier(quoted ? text.substring(1, text.length() - 1) : text, quoted);
    }

    private static boolean enclosedBy(String text, char quote) {
        return text.charAt(0) == quote && text.charAt(text.length() - 1) == quote;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Identifier that
                && quoted == that.quoted
                && (quoted ? text.equals(that.text) : text.equalsIgnoreCase(that.text));
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = 0; i < text.length(); i++) {
            hash = hash * 31 + Character.toLowerCase(Character.toUpperCase(text.charAt(i)));
        }
        return hash;
    }

    @Override
    public String toString() {
        return text;
    }
}
