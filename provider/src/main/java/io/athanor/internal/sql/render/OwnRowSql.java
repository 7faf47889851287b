package io.athanor.internal.sql.render;

import java.util.List;
import java.util.Set;

/** Tells from the words of a trigger or a function whether it looks only at the values that it is given. It errs towards no. */
public final class OwnRowSql {

    /** Words that reach a table, a sequence, or something else that outlasts the row. */
    private static final Set<String> REACHING = Set.of(
            "table",
            "fetch",
            "copy",
            "notify",
            "pg_notify",
            "set_config",
            "nextval",
            "currval",
            "lastval",
            "setval",
            "last_insert_id",
            "row_count",
            "uuid_short");

    private static final Set<String> FUNCTIONS_WITH_FROM = Set.of("extract", "substring", "substr", "trim", "overlay");

    private OwnRowSql() {}

    /** What the functions that it {@linkplain SqlEffects#calls calls} do is not looked at. */
    public static boolean staysInRow(String sql, Natives natives) {
        List<SqlToken> tokens = SqlToken.scan(sql, natives);
        for (int i = 0; i < tokens.size(); i++) {
            if (!SqlToken.textAt(tokens, i - 1).equals(".") && reaches(tokens, i)) {
                return false;
            }
        }
        return !SqlEffects.of(sql, tokens).writes();
    }

    private static boolean reaches(List<SqlToken> tokens, int at) {
        SqlToken token = tokens.get(at);
        return switch (token.text()) {
            case "from" -> !isComparison(tokens, at) && !FUNCTIONS_WITH_FROM.contains(enclosingCall(tokens, at));
            case "value" -> SqlToken.textAt(tokens, at + 1).equals("for"); // Of a sequence.
            case "@" ->
                at + 1 < tokens.size()
                        && tokens.get(at + 1).kind() == SqlToken.Kind.WORD
                        && tokens.get(at + 1).start() == token.end(); // A variable of the connection.
            default -> token.kind() == SqlToken.Kind.STRAY || REACHING.contains(token.text());
        };
    }

    /** "is distinct from" or "is not distinct from". */
    private static boolean isComparison(List<SqlToken> tokens, int at) {
        String before = SqlToken.textAt(tokens, at - 2);
        return SqlToken.textAt(tokens, at - 1).equals("distinct") && (before.equals("is") || before.equals("not"));
    }

    /** The word before the parenthesis that is open at this token. */
    private static String enclosingCall(List<SqlToken> tokens, int at) {
        int open = at;
        while (open >= 0 && tokens.get(open).depth() >= tokens.get(at).depth()) {
            open--;
        }
        return SqlToken.textAt(tokens, open - 1);
    }
}
