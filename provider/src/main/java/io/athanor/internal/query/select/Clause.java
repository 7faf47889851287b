package io.athanor.internal.query.select;

import io.athanor.internal.query.jpql.Piece;
import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import io.athanor.query.Condition;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The kinds of condition. Those that hold others are classes, as a record's equality would recurse on their depth. */
public sealed interface Clause extends Condition {

    static Text text(String jpql, @Nullable Object @Nullable [] values) {
        Piece<Term> piece = Piece.condition(jpql);
        return new Text(piece, valuesFor(piece, values));
    }

    static Clause junction(boolean all, Collection<? extends Condition> conditions) {
        List<Clause> operands = new ArrayList<>(conditions.size());
        for (Condition condition : conditions) {
            operands.add(of(condition));
        }
        return new Nest(all ? Keyword.AND : Keyword.OR, operands, List.of());
    }

    static Clause negation(Condition condition) {
        return new Nest(Keyword.NOT, List.of(of(condition)), List.of());
    }

    static Clause existence(String path, Condition condition) {
        return new Nest(Keyword.EXISTS, List.of(of(condition)), Piece.path(path));
    }

    static Clause of(@Nullable Condition condition) {
        if (condition instanceof Clause clause) {
            return clause;
        }
        throw new IllegalArgumentException("Expected a condition made by Condition.of and its like, but got "
                + (condition == null ? "null." : "a " + condition.getClass().getName() + "."));
    }

    /** A copy, also of the collections among them, so that the select stays as it was made. */
    static List<@Nullable Object> valuesFor(Piece<?> piece, @Nullable Object @Nullable [] values) {
        // Java passes a lone null, and a lone array of some class, as the array of values itself.
        boolean lone = values == null || (values.getClass() != Object[].class && piece.inputs() == 1);
        List<@Nullable Object> copy = new ArrayList<>(lone ? Collections.singletonList(values) : Arrays.asList(values));
        if (copy.size() != piece.inputs()) {
            throw new IllegalArgumentException("'" + piece.text() + "' takes " + piece.inputs() + " values, but got "
                    + copy.size() + ". Pass one for each ?, and a list as one collection.");
        }
        copy.replaceAll(value -> value instanceof List<?> list
                ? new ArrayList<>(list)
                : value instanceof Set<?> set ? new LinkedHashSet<>(set) : value);
        return copy;
    }

    record Text(Piece<Term> piece, List<@Nullable Object> values) implements Clause {}

    record Built<T>(BiFunction<CriteriaBuilder, Root<T>, ? extends Expression<Boolean>> function) implements Clause {}

    final class Nest implements Clause {
        final Keyword keyword;
        final List<Clause> operands;

        /** What {@code EXISTS} ranges over. */
        final List<String> path;

        private Nest(Keyword keyword, List<Clause> operands, List<String> path) {
            this.keyword = keyword;
            this.operands = operands;
            this.path = path;
        }
    }
}
