package io.athanor.internal.sql.render;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the columns in an expression that the user wrote, so that it can stand in any query, on any alias. */
public final class Formulas {
    /** Words that stand where a column could, and that not every database reserves. */
    private static final Set<String> KEYWORDS = Set.of(
            "when",
            "then",
            "between",
            "escape",
            "interval",
            "at",
            "time",
            "zone",
            "date",
            "timestamp",
            "over",
            "partition",
            "by",
            "exists",
            "unknown",
            "precision",
            "varying",
            "without",
            "filter",
            "within",
            "nulls",
            "first",
            "last",
            "ilike",
            "div",
            "localtime",
            "localtimestamp",
            "sysdate",
            "current",
            "row",
            "rows",
            "both",
            "leading",
            "trailing",
            "similar");

    /** A word that follows one of these names a table, a type or a collation. */
    private static final Set<String> BEFORE_OTHER_NAME = Set.of(".", "as", "::", "join", "collate");

    private Formulas() {}

    /**
     * A name is taken for a column of the row if {@code known} has one of that name, also inside a subquery, whose own
     * columns are therefore written with their alias. Outside subqueries any other name is one too, which the row has
     * and nothing maps.
     */
    public static Sql.Fragment parse(
            String sql,
            SqlType type,
            Grammar grammar,
            Function<Identifier, @Nullable Sql> known,
            Function<Identifier, Sql> unmapped) {
        List<SqlToken> tokens = SqlToken.scan(sql, grammar.natives());
        List<String> texts = new ArrayList<>();
        List<Sql> columns = new ArrayList<>();
        int done = 0;
        int subqueryDepth = Integer.MAX_VALUE;
        boolean queries = false;
        for (int i = 0; i < tokens.size(); i++) {
            SqlToken token = tokens.get(i);
            subqueryDepth = token.depth() < subqueryDepth ? Integer.MAX_VALUE : subqueryDepth;
            if (token.text().equals("select")) {
                subqueryDepth = Math.min(subqueryDepth, token.depth());
                queries = true;
            }
            boolean inSubquery = subqueryDepth != Integer.MAX_VALUE;
            if (!mayBeColumn(tokens, i, inSubquery)) {
                continue;
            }
            Identifier name = Identifier.of(sql.substring(token.start(), token.end()));
            Sql column = known.apply(name);
            if (column == null && !inSubquery && (name.quoted() || isFree(token.text(), grammar))) {
                column = unmapped.apply(name);
            }
            if (column != null) {
                texts.add(sql.substring(done, token.start()));
                columns.add(column);
                done = token.end();
            }
        }
        texts.add(sql.substring(
                done, tokens.isEmpty() ? done : tokens.get(tokens.size() - 1).end()));
        return new Sql.Fragment(texts, columns, queries, type);
    }

    private static boolean mayBeColumn(List<SqlToken> tokens, int at, boolean inSubquery) {
        String text = tokens.get(at).text();
        String before = SqlToken.textAt(tokens, at - 1);
        String after = SqlToken.textAt(tokens, at + 1);
        boolean name = tokens.get(at).kind() == SqlToken.Kind.WORD
                ? !Character.isDigit(text.charAt(0))
                : text.startsWith("\"") || text.startsWith("`");
        boolean field = before.equals("(")
                && SqlToken.textAt(tokens, at - 2).matches("extract|timestampadd|timestampdiff|datediff|dateadd");
        boolean unit = before.startsWith("'") || SqlToken.textAt(tokens, at - 2).equals("interval");
        boolean table = inSubquery
                && before.equals("from")
                && !SqlToken.textAt(tokens, at - 4).equals("extract");
        return name
                && !(field || unit || table || BEFORE_OTHER_NAME.contains(before))
                && !(after.equals("(") || after.equals(".") || after.startsWith("'"));
    }

    private static boolean isFree(String word, Grammar grammar) {
        return !KEYWORDS.contains(word)
                && !word.startsWith("current_")
                && grammar.names().isPlain(word);
    }
}
