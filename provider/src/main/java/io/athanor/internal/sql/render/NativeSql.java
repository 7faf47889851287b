package io.athanor.internal.sql.render;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * SQL that the user wrote, with its markers found: {@code ?}, {@code ?1} or {@code :name}. Strings, quoted names,
 * comments, {@code ::} and {@code ??} are left as they are, and {@code \:} is a plain colon.
 */
public final class NativeSql {
    private static final Set<String> BEFORE_OPERAND =
            Set.of("(", ",", "where", "and", "or", "not", "on", "having", "when", "then", "else", "select");
    private static final Set<String> QUERY_STARTS = Set.of("select", "with", "values", "(");
    private static final Set<String> NOT_BEFORE_PAGE = Set.of(
            "limit", "offset", "fetch", "top", "for", "lock", "with", "into", "insert", "update", "delete", "merge",
            ";");

    /** A stored value with its type. */
    public record Value(SqlType type, @Nullable Object stored) {}

    private final String sql;
    private final Grammar grammar;
    private final List<SqlToken> tokens;
    private final List<Object> parameters = new ArrayList<>();

    /** By the position of each marker among the tokens, the index of its parameter. */
    private final Map<Integer, Integer> markers = new HashMap<>();

    private @Nullable SqlEffects effects;

    /** @throws IllegalArgumentException if it mixes kinds of marker */
    public NativeSql(String sql, Grammar grammar) {
        SqlWriter.checkLength(sql.length());
        this.sql = sql;
        this.grammar = grammar;
        this.tokens = SqlToken.scan(sql, grammar.natives());
        if (text(tokens.size() - 1).equals(";")) {
            tokens.remove(tokens.size() - 1);
        }
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException("The SQL of a native query is empty.");
        }
        findMarkers();
    }

    private void findMarkers() {
        Map<Object, Integer> indexes = new LinkedHashMap<>();
        Set<String> kinds = new TreeSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).kind() == SqlToken.Kind.MARKER) {
                String name = text(i).substring(1);
                boolean named = text(i).charAt(0) == ':';
                Object key = named ? name : name.isEmpty() ? indexes.size() + 1 : position(name);
                kinds.add(named ? ":name" : name.isEmpty() ? "?" : "?1");
                markers.put(i, indexes.computeIfAbsent(key, unused -> indexes.size()));
            }
        }
        if (kinds.size() > 1) {
            throw new IllegalArgumentException(
                    "The native query has parameters of the forms " + String.join(" and ", kinds)
                            + ". Use one form. Write ?? for a question mark, and \\: for a colon, that starts no parameter.");
        }
        parameters.addAll(indexes.keySet());
    }

    private static int position(String digits) {
        try {
            return Integer.parseInt(digits);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("The number of a parameter is too large. Number them from ?1.", e);
        }
    }

    /** As the user wrote it. */
    public String text() {
        return sql;
    }

    /** The name or the position of each. */
    public List<Object> parameters() {
        return parameters;
    }

    /** A statement that does not begin as a query does may do anything. */
    public SqlEffects effects() {
        SqlEffects known = effects;
        if (known == null) {
            known = QUERY_STARTS.contains(text(0))
                    ? SqlEffects.of(sql, tokens)
                    : new SqlEffects(true, Set.of(), Set.of());
            effects = known;
        }
        return known;
    }

    /** Whether a page can be asked for by a clause at its end. */
    public boolean takesPage() {
        return QUERY_STARTS.contains(text(0))
                && tokens.stream()
                        .skip(1)
                        .noneMatch(token -> token.depth() == 0 && NOT_BEFORE_PAGE.contains(token.text()));
    }

    /**
     * @param arguments for each parameter, a {@link Value} or a {@code List} of them
     * @param offset null for none, as it must be unless the statement {@link #takesPage}; and so with the limit
     */
    public BoundSql bind(Object[] arguments, @Nullable Integer offset, @Nullable Integer limit) {
        Object[] all = Arrays.copyOf(arguments, arguments.length + 2);
        all[arguments.length] = offset;
        all[arguments.length + 1] = limit;
        return SqlWriter.render(grammar, all, out -> {
                    int done = 0;
                    for (int i = 0; i < tokens.size(); i++) {
                        if (tokens.get(i).kind() == SqlToken.Kind.ESCAPED_COLON) {
                            out.append(sql.substring(done, tokens.get(i).start()));
                            done = tokens.get(i).start() + 1;
                        } else if (markers.containsKey(i)) {
                            done = writeThrough(i, arguments, done, out);
                        }
                    }
                    out.append(sql.substring(done, tokens.get(tokens.size() - 1).end()));
                    out.page(
                            offset == null ? null : SqlQuery.Window.OFFSET,
                            limit == null ? null : SqlQuery.Window.LIMIT);
                })
                .bind(all);
    }

    /** Writes the text from a position up to a marker, and the marker. Returns the position that it got to. */
    private int writeThrough(int marker, Object[] arguments, int from, SqlWriter out) {
        int index = Objects.requireNonNull(markers.get(marker));
        Object argument = arguments[index];
        SqlToken token = tokens.get(marker);
        boolean tested = BEFORE_OPERAND.contains(text(marker - 1))
                && text(marker + 1).equals("is")
                && text(marker + (text(marker + 2).equals("not") ? 3 : 2)).equals("null");
        if (!tested && argument instanceof List<?> list) {
            return writeList(marker, index, list.stream().map(Value.class::cast).toList(), from, out);
        }
        out.append(sql.substring(from, token.start()));
        if (tested) {
            // Nothing would tell the database the type of a marker here.
            out.append(argument instanceof Value value && value.stored() == null ? "nullif(1, 1)" : "1");
        } else {
            writeMarkers(List.of((Value) argument), out);
        }
        return token.end();
    }

    private int writeList(int marker, int index, List<Value> values, int from, SqlWriter out) {
        boolean enclosed = text(marker - 1).equals("(") && text(marker + 1).equals(")");
        int in = marker - (enclosed ? 2 : 1);
        boolean negated = text(in - 1).equals("not");
        int operandEnd = in - (negated ? 2 : 1);
        int operand = text(in).equals("in") ? startOfOperand(operandEnd) : -1;
        List<SqlType> types = values.stream()
                .filter(value -> value.stored() != null)
                .map(Value::type)
                .distinct()
                .toList();
        if (operand < 0 || types.size() > 1) {
            boolean bare = !enclosed && text(in).equals("in");
            out.append(sql.substring(from, tokens.get(marker).start())).append(bare ? "(" : "");
            writeMarkers(values.isEmpty() ? List.of(new Value(SqlType.Scalar.UNKNOWN, null)) : values, out);
            out.append(bare ? ")" : "");
            return tokens.get(marker).end();
        }
        // The whole test is rewritten, in whichever way the database takes a list of this size.
        SqlType type = types.isEmpty() ? SqlType.Scalar.UNKNOWN : types.get(0);
        Sql sought = new Sql.Fragment(
                List.of(sql.substring(
                        tokens.get(operand).start(), tokens.get(operandEnd).end())),
                List.of(),
                false,
                type);
        Sql.Parameter part =
                new Sql.Parameter(index, value -> value instanceof Value typed ? typed.stored() : null, type);
        SqlCondition test = new SqlCondition.InList(List.of(sought), List.of(part));
        out.append(sql.substring(from, tokens.get(operand).start())).value(negated ? new SqlCondition.Not(test) : test);
        return tokens.get(enclosed ? marker + 1 : marker).end();
    }

    /** The first token of the operand that ends at another; -1 if that cannot be told, or it holds a marker. */
    private int startOfOperand(int last) {
        for (int i = last; i >= 0; i--) {
            SqlToken token = tokens.get(i);
            int depth = tokens.get(last).depth();
            if (token.depth() < depth
                    || (token.depth() == depth && !token.text().equals("(") && BEFORE_OPERAND.contains(token.text()))) {
                return i < last ? i + 1 : -1;
            }
            boolean unclear =
                    token.depth() == depth && Set.of("end", "=", "set", "by").contains(token.text());
            if (unclear || token.kind() == SqlToken.Kind.MARKER || token.kind() == SqlToken.Kind.ESCAPED_COLON) {
                return -1;
            }
        }
        return -1;
    }

    private static void writeMarkers(List<Value> values, SqlWriter out) {
        out.append(String.join(", ", Collections.nCopies(values.size(), "?")));
        out.bind(values.stream().map(Value::type).toList(), (arguments, stored, at) -> {
            for (int i = 0; i < values.size(); i++) {
                stored[at + i] = values.get(i).stored();
            }
        });
    }

    private String text(int token) {
        return SqlToken.textAt(tokens, token);
    }
}
