package io.athanor.internal.text;

/** Strings of one character. A long statement has millions of commas and digits, which can share theirs. */
public final class Characters {
    private static final String[] ASCII = new String[128];

    private Characters() {}

    public static String text(char c) {
        if (c >= ASCII.length) {
            return String.valueOf(c);
        }
        String known = ASCII[c];
        if (known == null) {
            known = String.valueOf(c);
            ASCII[c] = known; // A race only makes one more.
        }
        return known;
    }
}
