package io.athanor.internal.schema;

import java.util.regex.Pattern;

/** Tells where a line starts a statement although no semicolon has ended the one before. */
final class StatementStarts {
    private static final Pattern PLAIN = pattern(
            "(insert|replace)\\s+(ignore\\s+)?into\\b|update\\s+\\S+(\\s+as)?(\\s+\\w+)?\\s+set\\s+\\S+\\s*="
                    + "|delete\\s+from\\b|merge\\s+into\\b|truncate\\s+table\\b|comment\\s+on\\s+(table|column)\\b"
                    + "|create\\s+(or|table|unique|index|sequence|view|schema|type|trigger|function|procedure)\\b"
                    + "|(alter|drop)\\s+(table|sequence|view|schema)\\b|select\\s+(pg_catalog\\.)?setval\\b|call\\s+[\\w.]+\\s*\\(");

    private static final Pattern ANY =
            pattern("(insert|update|delete|merge|truncate|create|alter|drop|grant|revoke|call|do"
                    + "|set|select|with|use|analyze|commit)(\\s|$)");

    /** A word or sign after which a statement cannot end. */
    private static final Pattern OPEN_END = pattern("(,|\\b(as|do|then|row|statement|instead|also|for|before|after|or"
            + "|union|all|except|intersect|explain|grant|revoke))$");

    /** The beginnings of statements, with a bar after them and the word that continues them. */
    private static final Pattern CONTINUED = pattern("(?!.*\\bset\\b.*\\|)update\\b.*\\|set"
            + "|.*\\b(update|delete)\\|set"
            + "|(?!.*\\b(values|select)\\b.*\\|)(with\\b.*\\b)?(insert|replace|merge)\\b.*\\|(select|with|set)"
            + "|(insert|with)\\b.*\\bconflict\\b.*\\|do"
            + "|with\\b.*\\b(as|materialized)\\s*\\(\\)\\|(select|insert|update|delete|merge)"
            + "|(insert|create)\\b.*\\bwith\\b.*\\bas\\s*\\(\\)\\|select"
            + "|alter\\s+table\\s+(if\\s+exists\\s+)?(only\\s+)?\\S+\\|(alter|drop|set)"
            + "|alter\\s+table\\b.*\\balter\\s+(column\\s+)?\\S+\\|(set|drop)"
            + "|create\\s+rule\\b.*\\|do"
            + "|(create|alter)\\b.*\\bon\\|(update|delete)"
            + "|insert\\b.*\\bduplicate\\s+key\\|update"
            + "|(create|alter)\\b.*\\|with");

    private static final Pattern WORD = pattern("\\w+");

    /** As much of each end of a statement as tells what kind it is, and how far it has got. */
    private static final int ENDS = 1000;

    private StatementStarts() {}

    private static Pattern pattern(String expression) {
        return Pattern.compile(expression, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    /**
     * @param outline the statement so far, without what is in its quotes and parentheses
     * @param ahead the script from the line's first word on
     * @param hasSemicolons if the script has any, a line must be beyond doubt
     */
    static boolean at(CharSequence outline, CharSequence ahead, boolean hasSemicolons) {
        if (!(hasSemicolons ? PLAIN : ANY).matcher(ahead).lookingAt()
                && !PLAIN.matcher(ahead).lookingAt()) {
            return false;
        }
        String before = (outline.length() <= 2 * ENDS
                        ? outline.toString()
                        : outline.subSequence(0, ENDS) + " "
                                + outline.subSequence(outline.length() - ENDS, outline.length()))
                .strip();
        String word = WORD.matcher(ahead).results().findFirst().orElseThrow().group();
        return !OPEN_END.matcher(before).find()
                && !CONTINUED.matcher(before + "|" + word).matches();
    }
}
