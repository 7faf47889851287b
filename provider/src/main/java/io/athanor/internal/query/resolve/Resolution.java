package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The state of resolving one statement, and the parts that do it, which call each other as the grammar nests. */
final class Resolution {
    private static final int CHARACTERS_PER_TERM = 6;

    private final Model model;
    private final Inputs inputs;
    private final Typing typing;
    private final Statements statements = new Statements(this);
    private final Expressions expressions = new Expressions(this);
    private final Conditions conditions = new Conditions(this);
    private final Names names = new Names(this);
    private final Paths paths = new Paths(this);
    private Scope scope = new Scope(null);
    private final Map<Expression, Integer> itemTerms = new IdentityHashMap<>(4);
    private final Set<@Nullable String> sharedTexts = new HashSet<>();
    private final Set<String> functions = new HashSet<>();
    private boolean keepsRows;
    private long characters;
    private int depth;
    private int terms;
    private int sources;

    Resolution(Model model, List<@Nullable Class<?>> argumentClasses) {
        this.model = model;
        this.inputs = new Inputs(model, argumentClasses);
        this.typing = new Typing(inputs);
    }

    Model model() {
        return model;
    }

    Inputs inputs() {
        return inputs;
    }

    Typing typing() {
        return typing;
    }

    Statements statements() {
        return statements;
    }

    Expressions expressions() {
        return expressions;
    }

    Conditions conditions() {
        return conditions;
    }

    Names names() {
        return names;
    }

    Paths paths() {
        return paths;
    }

    /** See {@link ResolvedQuery#functions}. */
    Set<String> functions() {
        return functions;
    }

    Scope scope() {
        return scope;
    }

    Scope openScope() {
        scope = new Scope(scope);
        return scope;
    }

    void closeScope() {
        scope = Objects.requireNonNull(scope.parent());
    }

    /** Whether a path through a to-one is a left join here. */
    boolean keepsRows() {
        return keepsRows;
    }

    /** Returns what held before. */
    boolean keepRows(boolean keep) {
        boolean before = keepsRows;
        keepsRows = keep;
        return before;
    }

    int nextSource(int at) {
        if (sources == Limits.SOURCES) {
            throw new QueryFault(at, "The query has more than " + Limits.SOURCES + " variables and joins. Split it.");
        }
        return sources++;
    }

    void descend(int at) {
        Limits.checkNesting(++depth, at);
        Limits.checkTerms(++terms, at);
    }

    void ascend() {
        depth--;
    }

    /** Resolves a select item, and notes how many terms it has. */
    Expression item(Term term) {
        int before = terms;
        Expression item = expressions.any(term, null);
        itemTerms.put(item, terms - before);
        return item;
    }

    /** A select item that another clause names, and in which it may have to be written out once more. */
    Expression repeat(Expression item, int at) {
        terms += itemTerms.getOrDefault(item, 0);
        Limits.checkTerms(terms, at);
        return item;
    }

    /** Notes a text that the sentence holds. */
    void hold(@Nullable Object value) {
        characters += value instanceof String text ? text.length() : 0;
    }

    /** The same for a text that many of its terms may share. */
    void holdOnce(@Nullable String text) {
        if (sharedTexts.add(text)) {
            hold(text);
        }
    }

    /** See {@link ResolvedQuery#size}. */
    int size() {
        return (int) Math.min(Integer.MAX_VALUE, characters + (long) terms * CHARACTERS_PER_TERM);
    }
}
