package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of resolving one statement, and the parts that do it, which call each other as the grammar nests. */
final class Resolution {
    private final Model model;
    private final Inputs inputs;
    private final Typing typing;
    private final Statements statements = new Statements(this);
    private final Expressions expressions = new Expressions(this);
    private final Conditions conditions = new Conditions(this);
    private final Paths paths = new Paths(this);
    private Scope scope = new Scope(null);
    private boolean keepsRows;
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

    Paths paths() {
        return paths;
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
}
