package io.athanor.internal.query.jpql;

import java.util.Locale;

/**
 * @param text as written, but for a string its content and for a parameter its name or number
 * @param at its offset in the query
 */
record Token(Kind kind, String text, int at) {
    enum Kind {
        WORD,
        NUMBER,
        STRING,
        NAMED_PARAMETER,
        POSITIONAL_PARAMETER,
        SYMBOL,
        END
    }

    /** Whether it is this symbol, or this word in any case. */
    boolean is(String expected) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(expected);
    }

    boolean isWord() {
        return kind == Kind.WORD;
    }

    boolean isParameter() {
        return kind == Kind.NAMED_PARAMETER || kind == Kind.POSITIONAL_PARAMETER;
    }

    /** The word in lower case; empty for any other token. */
    String word() {
        return isWord() ? text.toLowerCase(Locale.ROOT) : "";
    }

    String describe() {
        return switch (kind) {
            case END -> "the end of the query";
            case STRING -> "a string";
            case NUMBER -> "a number";
            case NAMED_PARAMETER, POSITIONAL_PARAMETER -> "a parameter";
            case WORD, SYMBOL -> "'" + text + "'";
        };
    }
}
