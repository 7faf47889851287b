package io.athanor.internal.query.syntax;

import org.jspecify.annotations.Nullable;

/** A mistake in a query, at a place that can be shown once the query's text is at hand. */
public final class QueryFault extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int CONTEXT = 70;

    private final int at;

    public QueryFault(int at, String message) {
        super(message);
        this.at = at;
    }

    public QueryFault(Term term, String message) {
        this(term.at(), message);
    }

    /** The exception for the user: the message, then the line with a caret under the place. */
    public IllegalArgumentException in(@Nullable String text) {
        return new IllegalArgumentException(text == null || at < 0 ? getMessage() : getMessage() + place(text));
    }

    private String place(String text) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < at; i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        int lineEnd = at;
        while (lineEnd < text.length() && text.charAt(lineEnd) != '\n' && text.charAt(lineEnd) != '\r') {
            lineEnd++;
        }
        int from = Math.max(lineStart, at - CONTEXT);
        int to = Math.min(lineEnd, at + CONTEXT);
        String before = (from > lineStart ? "..." : "") + text.substring(from, at);
        String excerpt = before + text.substring(at, to) + (to < lineEnd ? "..." : "");
        return "\nAt line " + line + ", column " + (at - lineStart + 1) + ":\n  " + excerpt.replace('\t', ' ') + "\n  "
                + " ".repeat(before.length()) + "^";
    }
}
