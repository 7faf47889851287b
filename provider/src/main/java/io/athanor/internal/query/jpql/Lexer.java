package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.text.Characters;
import java.util.List;

/** Cuts a query into tokens, one at a time, so that a query that is too large is refused before all of it is held. */
final class Lexer {
    private static final List<String> PAIRS = List.of("<>", "<=", ">=", "!=", "^=", "||");
    private static final String SINGLES = "(),.=<>+-*/%{}";
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final String text;
    private int position;

    Lexer(String text) {
        this.text = text;
    }

    /** The next token; at the end, that one again and again. */
    Token next() {
        return skipSpace()
                ? read()
                : new Token(Token.Kind.END, "", text.stripTrailing().length());
    }

    private boolean skipSpace() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK) {
                position++;
            } else if (text.startsWith("/*", position)) {
                int end = text.indexOf("*/", position + 2);
                if (end < 0) {
                    throw new QueryFault(position, "This comment is never closed. End it with */.");
                }
                position = end + 2;
            } else {
                return true;
            }
        }
        return false;
    }

    private Token read() {
        int start = position;
        char c = text.charAt(start);
        if (Character.isJavaIdentifierStart(text.codePointAt(start))) {
            return new Token(Token.Kind.WORD, word(), start);
        }
        if (isDigit(start) || (c == '.' && isDigit(start + 1))) {
            return number();
        }
        if (c == '\'' || c == '"') {
            return string(c);
        }
        if (c == ':' || c == '?') {
            return parameter(c == ':');
        }
        for (String pair : PAIRS) {
            if (text.startsWith(pair, start)) {
                position += 2;
                return new Token(Token.Kind.SYMBOL, pair, start);
            }
        }
        if (SINGLES.indexOf(c) < 0) {
            String symbol = Character.toString(text.codePointAt(start));
            throw new QueryFault(start, "The character '" + symbol + "' has no meaning in JPQL.");
        }
        position++;
        return new Token(Token.Kind.SYMBOL, Characters.text(c), start);
    }

    private String word() {
        int start = position;
        while (position < text.length() && Character.isJavaIdentifierPart(text.codePointAt(position))) {
            position = text.offsetByCodePoints(position, 1);
        }
        return position == start + 1 ? Characters.text(text.charAt(start)) : text.substring(start, position);
    }

    /** Takes in any letters that follow the digits, so that a wrong suffix is reported as part of the number. */
    private Token number() {
        int start = position;
        word();
        if (text.startsWith(".", position)) {
            position++;
            word();
        }
        boolean exponent =
                Character.toLowerCase(text.charAt(position - 1)) == 'e' && !text.regionMatches(true, start, "0x", 0, 2);
        if (exponent && isDigit(position + 1) && "+-".indexOf(text.charAt(position)) >= 0) {
            position++;
            word();
        }
        return new Token(Token.Kind.NUMBER, text.substring(start, position), start);
    }

    private Token string(char quote) {
        int start = position++;
        StringBuilder content = new StringBuilder();
        while (true) {
            int end = text.indexOf(quote, position);
            if (end < 0) {
                throw new QueryFault(start, "This string is never closed. A quote inside a string is written twice.");
            }
            content.append(text, position, end);
            position = end + 1;
            if (position == text.length() || text.charAt(position) != quote) {
                return new Token(Token.Kind.STRING, content.toString(), start);
            }
            content.append(quote);
            position++;
        }
    }

    private Token parameter(boolean named) {
        int start = position++;
        String name = word();
        if (named && name.isEmpty()) {
            throw new QueryFault(start, "A parameter needs a name or a number, as in :title or ?1.");
        }
        return new Token(named ? Token.Kind.NAMED_PARAMETER : Token.Kind.POSITIONAL_PARAMETER, name, start);
    }

    private boolean isDigit(int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }
}
