package io.athanor.internal.sql.render;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What SQL that the user wrote may do to rows, as far as its words tell. It errs on the side of a change.
 *
 * @param changesRows whether it may update or delete rows, of any table
 * @param insertsInto the tables that it adds rows to
 * @param calls the words before its parentheses, in lower case, among which are the functions that it calls
 */
public record SqlEffects(boolean changesRows, Set<QualifiedName> insertsInto, Set<String> calls) {
    private static final Set<String> CHANGES =
            Set.of("insert", "update", "delete", "merge", "replace", "truncate", "call", "execute", "perform");

    /** Verbs that are the names of functions too. */
    private static final Set<String> ALSO_FUNCTIONS = Set.of("insert", "replace", "truncate");

    /** The commonest words before a parenthesis, which spare a question to the catalog. */
    private static final Set<String> NO_USER_FUNCTIONS = Set.of(
            "select",
            "from",
            "join",
            "on",
            "using",
            "where",
            "and",
            "or",
            "not",
            "in",
            "exists",
            "any",
            "all",
            "as",
            "values",
            "over",
            "by",
            "having",
            "union",
            "when",
            "then",
            "else",
            "if",
            "cast",
            "coalesce",
            "nullif",
            "count",
            "sum",
            "avg",
            "min",
            "max");

    public static SqlEffects of(String sql, Natives natives) {
        return of(sql, SqlToken.scan(sql, natives));
    }

    static SqlEffects of(String sql, List<SqlToken> tokens) {
        boolean changes = false;
        Set<QualifiedName> insertsInto = new HashSet<>();
        Set<String> calls = new HashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            SqlToken token = tokens.get(i);
            boolean called = SqlToken.textAt(tokens, i + 1).equals("(");
            if (called && isName(token) && !NO_USER_FUNCTIONS.contains(token.text())) {
                calls.add(Identifier.of(token.text()).text().toLowerCase(Locale.ROOT));
            }
            if (SqlToken.textAt(tokens, i - 1).equals(".") || (called && ALSO_FUNCTIONS.contains(token.text()))) {
                continue;
            }
            if (token.text().equals("insert") && SqlToken.textAt(tokens, i + 1).equals("into")) {
                insertsInto.add(tableAt(sql, tokens, i + 2));
            } else {
                changes |= CHANGES.contains(token.text()) && !isLock(tokens, i);
            }
        }
        return new SqlEffects(changes, Set.copyOf(insertsInto), Set.copyOf(calls));
    }

    /** Whether it writes by its own words, whatever its functions do. */
    public boolean writes() {
        return changesRows || !insertsInto.isEmpty();
    }

    private static boolean isName(SqlToken token) {
        return token.kind() == SqlToken.Kind.WORD || Identifier.of(token.text()).quoted();
    }

    /** "for update" or "for no key update". */
    private static boolean isLock(List<SqlToken> tokens, int at) {
        return SqlToken.textAt(tokens, at).equals("update")
                && (SqlToken.textAt(tokens, at - 1).equals("for")
                        || SqlToken.textAt(tokens, at - 2).equals("no"));
    }

    private static QualifiedName tableAt(String sql, List<SqlToken> tokens, int at) {
        Identifier first = nameAt(sql, tokens, at);
        return SqlToken.textAt(tokens, at + 1).equals(".")
                ? new QualifiedName(null, first, nameAt(sql, tokens, at + 2))
                : new QualifiedName(null, null, first);
    }

    /** As it is written, since the case of a table's name may matter. */
    private static Identifier nameAt(String sql, List<SqlToken> tokens, int at) {
        return Identifier.of(
                at < tokens.size()
                        ? sql.substring(tokens.get(at).start(), tokens.get(at).end())
                        : "");
    }
}
