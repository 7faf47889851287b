package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlQuery;
import io.athanor.internal.sql.tree.SqlStatement;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects the text of one statement and what its markers stand for. It writes values itself, and delegates the rest. */
public final class SqlWriter {
    /** An emulated function may repeat its arguments, so that a short query of nested ones would fill the memory. */
    private static final int MAX_LENGTH = 32_000_000;

    private final Grammar grammar;
    private final @Nullable Object[] arguments;
    private final StringBuilder text = new StringBuilder(256);
    private final List<SqlType> types = new ArrayList<>();
    private final List<Rendering.Markers> markers = new ArrayList<>();
    private final List<Rendering.Assumption> assumptions = new ArrayList<>();
    private final GivenValueWriter given = new GivenValueWriter(this);
    private final ConditionWriter conditions = new ConditionWriter(this);
    private final StatementWriter statements = new StatementWriter(this);

    private boolean spellsOut;
    private Set<String> aggregated = Set.of();

    private SqlWriter(Grammar grammar, @Nullable Object[] arguments) {
        this.grammar = grammar;
        this.arguments = arguments;
    }

    static Rendering render(SqlStatement statement, Grammar grammar, @Nullable Object[] arguments) {
        return render(grammar, arguments, out -> out.statements.write(statement));
    }

    static Rendering render(Grammar grammar, @Nullable Object[] arguments, Consumer<SqlWriter> writing) {
        SqlWriter out = new SqlWriter(grammar, arguments);
        try {
            writing.accept(out);
        } catch (StackOverflowError e) {
            throw new PersistenceException("The statement is nested too deeply for the stack that this thread has left."
                    + " Flatten it, or give the thread a larger stack.");
        }
        return new Rendering(out.text.toString(), out.types, out.markers, out.assumptions);
    }

    public Grammar grammar() {
        return grammar;
    }

    public SqlWriter append(String sql) {
        text.append(sql);
        return this;
    }

    /** Says what the markers that were appended last stand for. */
    public void bind(List<SqlType> markerTypes, Filler filler) {
        markers.add(new Rendering.Markers(filler, types.size()));
        types.addAll(markerTypes);
    }

    /** Asks something about the arguments. The text is reused only for arguments that give an equal answer. */
    public <T> T dependOn(Function<@Nullable Object[], T> question) {
        T answer = question.apply(arguments);
        assumptions.add(new Rendering.Assumption(question, answer));
        return answer;
    }

    /** Asks something about the stored value of a constant or a parameter. For anything else the value is null. */
    public <T> T valueOf(Sql value, Function<@Nullable Object, T> question) {
        if (value instanceof Sql.Parameter parameter) {
            return dependOn(all -> question.apply(parameter.value(all)));
        }
        return question.apply(value instanceof Sql.Constant constant ? constant.value() : null);
    }

    /** Writes a pattern, with each {@code {n}} replaced by that value. */
    public SqlWriter pattern(String pattern, List<? extends Sql> values) {
        int done = 0;
        for (int open = pattern.indexOf('{'); open >= 0; open = pattern.indexOf('{', done)) {
            int close = pattern.indexOf('}', open);
            text.append(pattern, done, open);
            value(values.get(Integer.parseInt(pattern, open + 1, close, 10)));
            done = close + 1;
        }
        text.append(pattern, done, pattern.length());
        return this;
    }

    public SqlWriter list(List<? extends Sql> values) {
        for (int i = 0; i < values.size(); i++) {
            append(i == 0 ? "" : ", ").value(values.get(i));
        }
        return this;
    }

    /** Writes a value that is compared with one of some type. */
    public SqlWriter operand(Sql value, SqlType other) {
        return value(grammar.casts().comparable(value, other));
    }

    static void checkLength(int length) {
        if (length > MAX_LENGTH) {
            throw new PersistenceException("The statement's SQL would be longer than " + MAX_LENGTH
                    + " characters. Split the query, or nest fewer functions in it.");
        }
    }

    /** Writes a value in a place that gives it no type. */
    public SqlWriter value(Sql value) {
        checkLength(text.length());
        int start = text.length();
        write(value);
        if (!aggregated.isEmpty() && aggregated.contains(text.substring(start))) {
            text.insert(start, "min(").append(")");
        }
        return this;
    }

    /** What would be written for a value here. */
    String textOf(Sql value) {
        SqlWriter trial = new SqlWriter(grammar, arguments);
        trial.spellsOut = spellsOut;
        return trial.value(value).text.toString();
    }

    /** Does some writing in which each value with one of these texts goes into an aggregate, unless it is in one. */
    void aggregating(Set<String> texts, Runnable writing) {
        Set<String> before = aggregated;
        aggregated = texts;
        writing.run();
        aggregated = before;
    }

    private void write(Sql value) {
        if (value instanceof Sql.Column column) {
            String alias = column.alias();
            append(alias == null ? statements.target() : alias).append(".");
            append(grammar.names().render(column.name()));
        } else if (value instanceof Sql.Constant || value instanceof Sql.Parameter) {
            value(value, null);
        } else if (value instanceof Sql.Call call) {
            grammar.functions().write(call, this);
        } else if (value instanceof Sql.Aggregate aggregate) {
            Sql argument = aggregate.argument();
            aggregating(
                    Set.of(),
                    () -> pattern(
                            grammar.functions().pattern(aggregate), argument == null ? List.of() : List.of(argument)));
        } else if (value instanceof Sql.NamedCall call) {
            append(call.name()).append("(").list(call.arguments()).append(")");
        } else if (value instanceof Sql.Case choice) {
            choice(choice);
        } else if (value instanceof Sql.Subquery subquery) {
            subquery(subquery.query());
        } else if (value instanceof Sql.Position position) {
            text.append(position.number());
        } else if (value instanceof Sql.Fragment fragment) {
            append("(" + fragment.texts().get(0));
            for (int i = 0; i < fragment.values().size(); i++) {
                value(fragment.values().get(i)).append(fragment.texts().get(i + 1));
            }
            append(")");
        } else {
            append("(").condition((SqlCondition) value).append(")");
        }
    }

    /** Writes a value in a place from which the database may take a type, so that a marker needs no cast. */
    SqlWriter value(Sql value, @Nullable SqlType context) {
        if (value instanceof Sql.Constant constant) {
            given.constant(constant, context);
        } else if (value instanceof Sql.Parameter parameter) {
            given.parameter(parameter, context);
        } else {
            value(value);
        }
        return this;
    }

    public SqlWriter condition(SqlCondition condition) {
        conditions.write(condition);
        return this;
    }

    void page(@Nullable Sql offset, @Nullable Sql limit) {
        for (Clauses.PagePart part : grammar.clauses().page(offset, limit)) {
            append(part.before()).value(part.count(), part.count().type()).append(part.after());
        }
    }

    SqlWriter subquery(SqlQuery query) {
        append("(");
        statements.write(query);
        return append(")");
    }

    /** Whether some expressions take markers, or have a test that {@link #spellOut} would write in another way. */
    boolean needsSpelling(List<Sql> expressions) {
        SqlWriter trial = new SqlWriter(grammar, arguments).list(expressions);
        return !trial.markers.isEmpty() || trial.conditions.hasAbbreviated();
    }

    boolean spellsOut() {
        return spellsOut;
    }

    /** Says whether to write values as escaped literals, and {@code in} and {@code between} as comparisons. Returns what held before. */
    boolean spellOut(boolean spelling) {
        boolean before = spellsOut;
        spellsOut = spelling;
        return before;
    }

    private void choice(Sql.Case choice) {
        append("case");
        for (Sql.Case.When branch : choice.branches()) {
            append(" when ").condition(branch.condition());
            append(" then ").value(grammar.casts().alternative(branch.result()));
        }
        Sql otherwise = choice.otherwise();
        if (otherwise != null) {
            append(" else ").value(grammar.casts().alternative(otherwise));
        }
        append(" end");
    }
}
