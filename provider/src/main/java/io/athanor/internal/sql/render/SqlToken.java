package io.athanor.internal.sql.render;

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
        OTHER
    }

    static List<SqlToken> scan(String sql, boolean backslashes) {
        List<SqlToken> tokens = new ArrayList<>();
        int depth = 0;
        for (int at = skipBlanks(sql, 0, backslashes); at < sql.length(); ) {
            char c = sql.charAt(at);
            Kind kind = Kind.OTHER;
            int end = at + 1;
            if (c == '\'' || c == '"' || c == '`') {
                boolean prefixed =
                        at > 0 && Character.toLowerCase(sql.charAt(at - 1)) == 'e' && !isWordPart(sql, at - 2);
                end = endOfQuoted(sql, at, (backslashes && c != '`') || (prefixed && c == '\''));
            } else if (c == '$' && !backslashes) {
                end = endOfDollarQuoted(sql, at);
            } else if (isWordPart(sql, at)) {
                kind = Kind.WORD;
                end = endOfWord(sql, at);
            } else if (sql.startsWith("??", at) || sql.startsWith("::", at)) {
                end = at + 2;
            } else if (sql.startsWith("\\:", at)) {
                kind = Kind.ESCAPED_COLON;
                end = at + 2;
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
            String text = sql.substring(at, end);
            tokens.add(new SqlToken(kind, kind == Kind.WORD ? text.toLowerCase(Locale.ROOT) : text, at, end, depth));
            depth += c == '(' ? 1 : 0;
            at = skipBlanks(sql, end, backslashes);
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
                at = after(sql, "*/", at + 2);
            } else {
                break;
            }
        }
        return at;
    }

    private static int after(String sql, String closing, int from) {
        int at = sql.indexOf(closing, from);
        return at < 0 ? sql.length() : at + closing.length();
    }

    /** A doubled quote reads as the end of one string and the start of the next, which does as well. */
    private static int endOfQuoted(String sql, int start, boolean backslashes) {
        int at = start + 1;
        while (at < sql.length() && sql.charAt(at) != sql.charAt(start)) {
            at += backslashes && sql.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, sql.length());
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
