package io.athanor.internal.schema;

import io.athanor.internal.schema.SqlScript.Command;
import jakarta.persistence.PersistenceException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a script into statements, and drops its comments. A statement ends at a semicolon outside quotes and outside a
 * routine's body, or, since many scripts have one statement a line and no semicolons, where a line plainly starts another.
 */
final class ScriptSplitter {
    private static final Pattern ROUTINE = pattern("create\\s+(or\\s+replace\\s+)?(definer\\s*=\\s*\\S+\\s+)?"
            + "(constraint\\s+)?(trigger|function|procedure|rule|event)\\b");
    private static final Pattern DELIMITER = pattern("delimiter[ \\t]+(\\S+)");
    private static final Pattern DOLLAR_TAG = pattern("\\$([a-z_]\\w*)?\\$");
    private static final Pattern BLOCK_END = pattern("end\\b(\\s+(if|loop|while|repeat|for|case)\\b)?");

    private final String name;
    private final String text;
    private final boolean backslashEscapes;
    private final boolean hasSemicolons;
    private final List<Command> commands = new ArrayList<>();
    private final StringBuilder current = new StringBuilder();
    /** The current statement without what is in its quotes, parentheses and blocks. */
    private final StringBuilder outline = new StringBuilder();

    private String delimiter = ";";
    private boolean metDelimiter;
    private int position;
    private int line = 1;
    private int firstLine;
    private int depth;
    private boolean routine;
    private boolean lineStart = true;

    private ScriptSplitter(String name, String text, boolean backslashEscapes, boolean hasSemicolons) {
        this.name = name;
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.backslashEscapes = backslashEscapes;
        this.hasSemicolons = hasSemicolons;
    }

    /** @param backslashEscapes whether the script is in MariaDB's syntax, which has comments of its own too */
    static List<Command> split(String name, String text, boolean backslashEscapes) {
        ScriptSplitter bySemicolons = new ScriptSplitter(name, text, backslashEscapes, true);
        List<Command> commands = bySemicolons.split();
        return bySemicolons.metDelimiter ? commands : new ScriptSplitter(name, text, backslashEscapes, false).split();
    }

    private static Pattern pattern(String expression) {
        return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
    }

    private List<Command> split() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (isSpace(c)) {
                lineStart |= c == '\n';
                advance(position + 1, false);
                separate(Character.isWhitespace(c) ? c : ' ');
            } else if (atLineComment()) {
                int end = text.indexOf('\n', position);
                advance(end < 0 ? text.length() : end, false);
            } else if (at("/*") && !at("/*!") && !at("/*M!")) {
                advance(endOfComment(), false);
                separate(' ');
            } else if (at(delimiter) && (depth <= 0 || !routine || !delimiter.equals(";"))) {
                advance(position + delimiter.length(), false);
                metDelimiter = true;
                finish();
            } else {
                token(c);
            }
        }
        finish();
        return commands;
    }

    /** Text that was pasted has spaces that do not break, joined files have byte-order marks, and DOS ends with a Z. */
    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u001A';
    }

    private void separate(char space) {
        if (!current.isEmpty()) {
            current.append(space);
            outline.append(depth <= 0 ? " " : "");
        }
    }

    /** In MariaDB, {@code n--1} is a subtraction. */
    private boolean atLineComment() {
        if (!backslashEscapes) {
            return at("--");
        }
        return at("#")
                || (at("--")
                        && (lineStart
                                || current.isEmpty()
                                || position + 2 == text.length()
                                || isSpace(text.charAt(position + 2))));
    }

    /** Comments nest, except in MariaDB. */
    private int endOfComment() {
        int open = 0;
        for (int i = position; i < text.length(); i++) {
            if (text.startsWith("/*", i) && (open == 0 || !backslashEscapes)) {
                open++;
                i++;
            } else if (text.startsWith("*/", i)) {
                if (--open == 0) {
                    return i + 2;
                }
                i++;
            }
        }
        throw unclosed("comment");
    }

    private void token(char c) {
        if (lineStart
                && depth <= 0
                && !current.isEmpty()
                && !(routine && hasSemicolons)
                && StatementStarts.at(outline, CharBuffer.wrap(text, position, text.length()), hasSemicolons)) {
            finish();
        }
        lineStart = false;
        if (current.isEmpty()) {
            Matcher change = match(DELIMITER);
            if (change != null) {
                delimiter = change.group(1);
                advance(change.end(), false);
                return;
            }
            firstLine = line;
            routine = match(ROUTINE) != null;
        }
        Matcher tag = c == '$' ? match(DOLLAR_TAG) : null;
        if (tag != null) {
            keepQuoted(after(tag.group(), tag.end()));
        } else if (c == '\'' || c == '"' || c == '`') {
            keepQuoted(endOfQuoted(position, backslashEscapes && c != '`'));
        } else if (at("E'") || at("e'")) {
            keepQuoted(endOfQuoted(position + 1, true));
        } else if (Character.isLetter(c) || c == '_') {
            word();
        } else {
            depth -= c == ')' ? 1 : 0;
            keep(position + 1);
            depth += c == '(' ? 1 : 0;
        }
    }

    private void keepQuoted(int end) {
        outline.append(depth <= 0 ? "''" : "");
        advance(end, true);
    }

    private void keep(int end) {
        if (depth <= 0) {
            outline.append(text, position, end);
        }
        advance(end, true);
    }

    private boolean continuesWord(int at) {
        char c = text.charAt(at);
        return Character.isLetterOrDigit(c) || c == '_' || (c == '$' && !text.startsWith(delimiter, at));
    }

    private void word() {
        int end = position;
        while (end < text.length() && continuesWord(end)) {
            end++;
        }
        String word = routine && !text.startsWith(".", position - 1) ? text.substring(position, end) : "";
        Matcher blockEnd = word.equalsIgnoreCase("end") ? match(BLOCK_END) : null;
        if (word.equalsIgnoreCase("begin") || word.equalsIgnoreCase("case")) {
            depth++;
        } else if (blockEnd != null) {
            depth -= blockEnd.group(2) == null || blockEnd.group(2).equalsIgnoreCase("case") ? 1 : 0;
            end = blockEnd.end();
        }
        keep(end);
    }

    private int endOfQuoted(int start, boolean escapes) {
        for (int i = start + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean quote = c == text.charAt(start);
            if ((escapes && c == '\\') || (quote && i + 1 < text.length() && text.charAt(i + 1) == c)) {
                i++;
            } else if (quote) {
                return i + 1;
            }
        }
        throw unclosed("quoted text");
    }

    private int after(String closing, int from) {
        int found = text.indexOf(closing, from);
        if (found < 0) {
            throw unclosed("quoted text");
        }
        return found + closing.length();
    }

    private PersistenceException unclosed(String what) {
        return new PersistenceException(
                name + ", line " + line + ": the " + what + " that starts here is never closed.");
    }

    private boolean at(String expected) {
        return text.startsWith(expected, position);
    }

    private @Nullable Matcher match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        return matcher.lookingAt() ? matcher : null;
    }

    private void advance(int end, boolean keep) {
        if (keep) {
            current.append(text, position, end);
        }
        for (; position < end; position++) {
            line += text.charAt(position) == '\n' ? 1 : 0;
        }
    }

    private void finish() {
        if (!current.isEmpty()) {
            commands.add(new Command(firstLine, current.toString().strip()));
        }
        current.setLength(0);
        depth = 0;
        outline.setLength(0);
        routine = false;
    }
}
