package io.athanor.internal.sql.render;

import io.athanor.internal.text.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A piece of the user's SQL that is not white space or a comment.
 *
 * @param text in lower case if it is a word
 * @param depth how many parentheses are open around it
 */
record SqlToken(Kind kind, String text, int start, int end, int depth) {

    enum Kind {
        WORD,
        /** {@code ?}, {@code ?1} or {@code :name}. */
        MARKER,
        /** A colon after a backslash, which keeps it from starting a marker. */
        ESCAPED_COLON,
        /** What no statement has: a string that never ends, or a backslash outside of one. */
        STRAY,
        OTHER
    }

    /**
     * A connection can be set to treat the backslashes in strings the other way than its database usually does. That
     * reading is taken if it alone makes sense of the text.
     */
    static List<SqlToken> scan(String sql, Natives natives) {
        boolean usually = natives.escapesWithBackslash();
        List<SqlToken> tokens = scan(sql, usually, usually);
        List<SqlToken> otherwise = isSound(tokens) ? tokens : scan(sql, !usually, usually);
        return isSound(otherwise) ? otherwise : tokens;
    }

    private static boolean isSound(List<SqlToken> tokens) {
        for (SqlToken token : tokens) {
            if (token.kind == Kind.STRAY) {
                return false;
            }
        }
        return true;
    }

    /** @param hashComments whether {@code #} starts a comment. Where it does, comments do not nest and no dollar quotes */
    private static List<SqlToken> scan(String sql, boolean backslashes, boolean hashComments) {
        List<SqlToken> tokens = new ArrayList<>();
        int depth = 0;
        for (int at = skipBlanks(sql, 0, hashComments); at < sql.length(); ) {
            char c = sql.charAt(at);
            Kind kind = Kind.OTHER;
            int end = at + 1;
            if (c == '\'' || c == '"' || c == '`') {
                boolean prefixed =
                        at > 0 && Character.toLowerCase(sql.charAt(at - 1)) == 'e' && !isWordPart(sql, at - 2);
                end = endOfQuoted(sql, at, (backslashes && c != '`') || (prefixed && c == '\'' && !hashComments));
                kind = end > sql.length() ? Kind.STRAY : kind;
                end = Math.min(end, sql.length());
            } else if (c == '$' && !hashComments) {
                end = endOfDollarQuoted(sql, at);
            } else if (isWordPart(sql, at)) {
                kind = Kind.WORD;
                end = endOfWord(sql, at);
            } else if (sql.startsWith("??", at) || sql.startsWith("::", at)) {
                end = at + 2;
            } else if (sql.startsWith("\\:", at)) {
                kind = Kind.ESCAPED_COLON;
                end = at + 2;
            } else if (c == '\\') {
                kind = Kind.STRAY;
            } else if (c == '?') {
                kind = Kind.MARKER;
                while (end < sql.length() && sql.charAt(end) >= '0' && sql.charAt(end) <= '9') {
                    end++;
                }
            } else if (c == ':'
                    && isWordPart(sql, end)
                    && !Character.isDigit(sql.charAt(end))
                    && !isWordPart(sql, at - 1)) {
                kind = Kind.MARKER;
                end = endOfWord(sql, end);
            }
            depth -= c == ')' ? 1 : 0;
            String text = end == at + 1 ? Characters.text(c) : sql.substring(at, end);
            tokens.add(new SqlToken(kind, kind == Kind.WORD ? text.toLowerCase(Locale.ROOT) : text, at, end, depth));
            depth += c == '(' ? 1 : 0;
            at = skipBlanks(sql, end, hashComments);
        }
        return tokens;
    }

    private static int skipBlanks(String sql, int from, boolean hashComments) {
        int at = from;
        while (at < sql.length()) {
            if (Character.isWhitespace(sql.charAt(at))) {
                at++;
            } else if (sql.startsWith("--", at) || (hashComments && sql.charAt(at) == '#')) {
                at = after(sql, "\n", at);
            } else if (sql.startsWith("/*", at)) {
                at = hashComments ? after(sql, "*/", at + 2) : endOfNestedComment(sql, at);
            } else {
                break;
            }
        }
        return at;
    }

    private static int endOfNestedComment(String sql, int start) {
        int at = start + 2;
        for (int depth = 1; depth > 0 && at < sql.length(); ) {
            int change = sql.startsWith("/*", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
        return at;
    }

    private static int after(String sql, String closing, int from) {
        int at = sql.indexOf(closing, from);
        return at < 0 ? sql.length() : at + closing.length();
    }

    /** Past the end of the text, if the quote is never closed. */
    private static int endOfQuoted(String sql, int start, boolean backslashes) {
        char quote = sql.charAt(start);
        int at = start + 1;
        while (at < sql.length()) {
            char c = sql.charAt(at);
            boolean doubled = c == quote && at + 1 < sql.length() && sql.charAt(at + 1) == quote;
            if (c == quote && !doubled) {
                break;
            }
            at += doubled || (backslashes && c == '\\') ? 2 : 1;
        }
        return at + 1;
    }

    private static int endOfDollarQuoted(String sql, int start) {
        int at = start + 1;
        while (isWordPart(sql, at) && sql.charAt(at) != '$') {
            at++;
        }
        return sql.startsWith("$", at) ? after(sql, sql.substring(start, at + 1), at + 1) : start + 1;
    }

    private static int endOfWord(String sql, int start) {
        int at = start;
        while (isWordPart(sql, at)) {
            at++;
        }
        return at;
    }

    private static boolean isWordPart(String sql, int at) {
        char c = at < 0 || at >= sql.length() ? ' ' : sql.charAt(at);
        return Character.isLetterOrDigit(c) || c == '_' || c == '$';
    }

    /** Empty beyond either end. */
    static String textAt(List<SqlToken> tokens, int position) {
        return position < 0 || position >= tokens.size()
                ? ""
                : tokens.get(position).text();
    }
}
