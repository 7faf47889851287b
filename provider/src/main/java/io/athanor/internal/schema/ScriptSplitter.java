package io.athanor.internal.schema;

import io.athanor.internal.schema.SqlScript.Command;
import jakarta.persistence.PersistenceException;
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
    private static final Pattern NEW_STATEMENT =
            pattern("(insert\\s+into|update\\s+\\S+\\s+set|delete\\s+from|merge\\s+into"
                    + "|create\\s+(or|table|unique|index|sequence|view|schema|type|trigger|function|procedure)|truncate\\s+table"
                    + "|(alter|drop)\\s+(table|sequence|view|schema)|comment\\s+on|select\\s+setval|call)\\b");
    private static final Pattern COMPOUND = pattern("with\\b|create\\s+(or\\s+replace\\s+)?(definer\\s*=\\s*\\S+\\s+)?"
            + "(constraint\\s+)?(trigger|function|procedure|rule|event)\\b");
    private static final Pattern DELIMITER = pattern("delimiter[ \\t]+(\\S+)");
    private static final Pattern DOLLAR_TAG = pattern("\\$([a-z_]\\w*)?\\$");
    private static final Pattern BLOCK_END = pattern("end\\b(\\s+(if|loop|while|repeat|for|case)\\b)?");

    private final String name;
    private final String text;
    private final boolean backslashEscapes;
    private final List<Command> commands = new ArrayList<>();
    private final StringBuilder current = new StringBuilder();
    private String delimiter = ";";
    private int position;
    private int line = 1;
    private int firstLine;
    private int depth;
    private boolean compound;
    private boolean lineStart = true;

    ScriptSplitter(String name, String text, boolean backslashEscapes) {
        this.name = name;
        this.text = text.replaceFirst("^\\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        this.backslashEscapes = backslashEscapes;
    }

    private static Pattern pattern(String expression) {
        return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
    }

    List<Command> split() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (Character.isWhitespace(c)) {
                lineStart |= c == '\n';
                advance(position + 1, !current.isEmpty());
            } else if (at("--") || (c == '#' && backslashEscapes)) {
                int end = text.indexOf('\n', position);
                advance(end < 0 ? text.length() : end, false);
            } else if (at("/*") && !at("/*!")) {
                advance(after("*/", position + 2, "comment"), false);
                current.append(current.isEmpty() ? "" : " ");
            } else if (at(delimiter) && (depth <= 0 || !compound || !delimiter.equals(";"))) {
                advance(position + delimiter.length(), false);
                finish();
            } else {
                token(c);
            }
        }
        finish();
        return commands;
    }

    private void token(char c) {
        if (lineStart && depth <= 0 && !compound && match(NEW_STATEMENT) != null) {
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
            compound = match(COMPOUND) != null;
        }
        Matcher tag = c == '$' ? match(DOLLAR_TAG) : null;
        if (tag != null) {
            advance(after(tag.group(), tag.end(), "quoted text"), true);
        } else if (c == '\'' || c == '"' || c == '`') {
            advance(endOfQuoted(position, backslashEscapes && c != '`'), true);
        } else if (at("E'") || at("e'")) {
            advance(endOfQuoted(position + 1, true), true);
        } else if (Character.isLetter(c) || c == '_') {
            word();
        } else {
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            advance(position + 1, true);
        }
    }

    private void word() {
        int end = position;
        while (end < text.length() && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
            end++;
        }
        String word = compound ? text.substring(position, end) : "";
        Matcher blockEnd = word.equalsIgnoreCase("end") ? match(BLOCK_END) : null;
        if (word.equalsIgnoreCase("begin") || word.equalsIgnoreCase("case")) {
            depth++;
        } else if (blockEnd != null) {
            depth -= blockEnd.group(2) == null || blockEnd.group(2).equalsIgnoreCase("case") ? 1 : 0;
            end = blockEnd.end();
        }
        advance(end, true);
    }

    /** A doubled quote needs no care: it reads as two strings in a row. */
    private int endOfQuoted(int start, boolean escapes) {
        for (int i = start + 1; i < text.length(); i++) {
            if (text.charAt(i) == text.charAt(start)) {
                return i + 1;
            } else if (escapes && text.charAt(i) == '\\') {
                i++;
            }
        }
        throw unclosed("quoted text");
    }

    private int after(String closing, int from, String what) {
        int found = text.indexOf(closing, from);
        if (found < 0) {
            throw unclosed(what);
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
        compound = false;
    }
}
