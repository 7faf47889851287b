package io.athanor.internal.query.criteria;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The state of turning one criteria object into a sentence. */
final class Lowering {
    private final List<@Nullable Object> inputs;
    private final Map<Object, Integer> parameters = new HashMap<>();
    private final Map<FromNode<?, ?>, String> variables = new IdentityHashMap<>(4);
    /** The treated joins that have not been met in their own right, each with the place of its declaration. */
    private final Map<FromNode<?, ?>, Integer> onlyTreated = new IdentityHashMap<>(0);

    private final String prefix;
    private Set<Object> spelledOut = Set.of();
    private boolean spelling;
    private int depth;
    private int terms;

    Lowering() {
        this(new ArrayList<>(), "#");
    }

    /**
     * To add to a sentence that has these inputs already.
     *
     * @param prefix starts the name of each new variable, and of none that the sentence has in scope
     */
    Lowering(List<@Nullable Object> inputs, String prefix) {
        this.inputs = inputs;
        this.prefix = prefix;
    }

    List<@Nullable Object> inputs() {
        return inputs;
    }

    void name(FromNode<?, ?> from, String variable) {
        variables.put(from, variable);
    }

    static Set<ParameterExpression<?>> parametersOf(Consumer<Lowering> criteria) {
        Lowering lowering = new Lowering();
        criteria.accept(lowering);
        Set<ParameterExpression<?>> found = new LinkedHashSet<>();
        for (Object input : lowering.inputs) {
            if (input instanceof ParameterExpression<?> parameter) {
                found.add(parameter);
            }
        }
        return found;
    }

    Term term(Selection<?> selection) {
        if (!(selection instanceof Selectable<?> node)) {
            throw Node.foreign(selection);
        }
        descend();
        Term term = node.lower(this);
        ascend();
        return term;
    }

    @Nullable
    Term optional(@Nullable Selection<?> selection) {
        return selection == null ? null : term(selection);
    }

    List<Term> terms(List<? extends Selection<?>> selections) {
        List<Term> lowered = new ArrayList<>(selections.size());
        for (Selection<?> selection : selections) {
            lowered.add(term(selection));
        }
        return lowered;
    }

    void descend() {
        Limits.checkNesting(++depth, Term.NOWHERE);
        count();
    }

    void ascend() {
        depth--;
    }

    void count() {
        Limits.checkTerms(++terms, Term.NOWHERE);
    }

    String variable(FromNode<?, ?> from) {
        return variables.computeIfAbsent(from, key -> prefix.concat(Integer.toString(variables.size())));
    }

    /** Adds a join to a from clause. What its own condition says of it holds for any of its classes. */
    void declare(JoinNode<?, ?> join, List<Sentence.Declaration> from) {
        from.add(join.declaration(this));
        if (join.isTreated()) {
            onlyTreated.put(join, from.size() - 1);
        }
    }

    void noteUntreated(FromNode<?, ?> from) {
        onlyTreated.remove(from);
    }

    /** Once all the clauses of a query are lowered, narrows the joins of a root that they have used only as treated. */
    void narrowJoins(FromNode<?, ?> root, List<Sentence.Declaration> from) {
        for (JoinNode<?, ?> join : root.place().joins()) {
            Integer position = onlyTreated.remove(join);
            if (position != null) {
                from.set(position, join.narrowed(from.get(position)));
            }
        }
    }

    /** Parameters of one name are one parameter. */
    Term parameter(ParameterNode<?> parameter) {
        Integer known =
                parameters.putIfAbsent(Objects.requireNonNullElse(parameter.getName(), parameter), inputs.size());
        if (known == null) {
            inputs.add(parameter);
        }
        return new Term.Input(known != null ? known : inputs.size() - 1, parameter.getJavaType(), Term.NOWHERE);
    }

    Term value(@Nullable Object value) {
        if (value == null || value instanceof Boolean || isSpelledOut(value)) {
            return new Term.Constant(value, Term.NOWHERE);
        }
        inputs.add(value);
        return new Term.Input(
                inputs.size() - 1, value instanceof Collection ? null : ValueNode.classOf(value), Term.NOWHERE);
    }

    /** Whether each element of a list is to be a literal, as it is in a {@linkplain #recurring recurring} expression. */
    boolean spellsOut(List<@Nullable Object> values) {
        return (spelling || !spelledOut.isEmpty())
                && values.stream().allMatch(value -> value == null || isSpelledOut(value));
    }

    private boolean isSpelledOut(Object value) {
        if (value instanceof Collection || value.getClass().isArray() || BasicTypes.of(value.getClass()) == null) {
            return false;
        }
        if (spelling) {
            spelledOut.add(value);
        }
        return value instanceof Class || spelledOut.contains(value);
    }

    /**
     * Lowers an expression that the database must recognize when it meets it again, as it must one that is grouped by.
     * It would not with a {@code ?} in it, so its values are literals from here on.
     */
    Term recurring(Expression<?> expression) {
        if (spelledOut.isEmpty()) {
            spelledOut = new HashSet<>();
        }
        boolean before = spelling;
        spelling = true;
        Term term = term(expression);
        spelling = before;
        return term;
    }
}
