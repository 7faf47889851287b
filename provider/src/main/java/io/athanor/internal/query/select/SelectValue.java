package io.athanor.internal.query.select;

import io.athanor.Loading;
import io.athanor.internal.query.jpql.Piece;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.tree.Source;
import io.athanor.query.Condition;
import io.athanor.query.Select;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A select: what it ranges over, and all that has been said of it since.
 *
 * @param max {@code Integer.MAX_VALUE} if there is no limit
 */
public record SelectValue<T>(Class<?> root, Class<T> resultClass, Parts parts, int first, int max)
        implements Select<T> {

    public sealed interface Part {}

    record Where(Clause clause) implements Part {}

    record Joined(List<String> path, String variable, Source.JoinKind kind) implements Part {}

    record Distinct() implements Part {}

    record Sorted(Piece<List<Sentence.Sort>> piece, List<@Nullable Object> values) implements Part {}

    record Projected(Piece<List<Sentence.Item>> piece, List<@Nullable Object> values) implements Part {}

    /** @param matching null to load all of it */
    public record Loaded(String path, Loading loading, Clause.@Nullable Text matching) implements Part {}

    /** @param classes none for all */
    public record Subtyped(Loading loading, List<Class<?>> classes) implements Part {}

    public static <T> Select<T> from(Class<T> type) {
        return new SelectValue<>(given(type, "class"), type, Parts.NONE, 0, Integer.MAX_VALUE);
    }

    public static <T> SelectValue<T> of(@Nullable Select<T> select) {
        if (select instanceof SelectValue<T> value) {
            return value;
        }
        throw new IllegalArgumentException("Expected a select made by Select.from.");
    }

    @Override
    public Select<T> where(Condition condition) {
        return shaped("A condition", new Where(Clause.of(condition)));
    }

    @Override
    public Select<T> where(BiFunction<CriteriaBuilder, Root<T>, ? extends Expression<Boolean>> condition) {
        requireEntities("A criteria condition");
        return where(new Clause.Built<>(given(condition, "condition")));
    }

    @Override
    public Select<T> join(String path, String variable) {
        return joined(path, variable, Source.JoinKind.INNER);
    }

    @Override
    public Select<T> leftJoin(String path, String variable) {
        return joined(path, variable, Source.JoinKind.LEFT);
    }

    private Select<T> joined(String path, String variable, Source.JoinKind kind) {
        List<String> name = Piece.path(variable);
        if (name.size() != 1 || name.get(0).equalsIgnoreCase("this")) {
            throw new IllegalArgumentException(
                    "'" + variable + "' cannot name a join. Use one word other than 'this'.");
        }
        return shaped("A join", new Joined(Piece.path(path), name.get(0), kind));
    }

    @Override
    public Select<T> distinct() {
        return shaped("distinct()", new Distinct());
    }

    @Override
    public Select<T> orderBy(String items, @Nullable Object... values) {
        Piece<List<Sentence.Sort>> piece = Piece.sorts(items);
        return shaped("An order", new Sorted(piece, Clause.valuesFor(piece, values)));
    }

    @Override
    public <R> Select<R> select(Class<R> type, String items, @Nullable Object... values) {
        if (parts.isProjected() || parts.inOrder().stream().anyMatch(Loaded.class::isInstance)) {
            throw new IllegalStateException(
                    "select() cannot follow select() or load(). Start from the select before that.");
        }
        if (parts.inOrder().stream().anyMatch(Distinct.class::isInstance)) {
            throw new IllegalStateException(
                    "After distinct(), it is unclear whether select() may repeat values. Call distinct() after it.");
        }
        Piece<List<Sentence.Item>> piece = Piece.items(items);
        return new SelectValue<>(
                root,
                given(type, "class"),
                parts.plus(new Projected(piece, Clause.valuesFor(piece, values))),
                first,
                max);
    }

    @Override
    public Select<T> offset(int count) {
        return new SelectValue<>(root, resultClass, parts, notNegative(count, "An offset"), max);
    }

    @Override
    public Select<T> limit(int count) {
        return new SelectValue<>(root, resultClass, parts, first, notNegative(count, "A limit"));
    }

    @Override
    public Select<T> load(String path, Loading loading) {
        return loaded(path, given(loading, "loading"), null);
    }

    @Override
    public Select<T> load(String path, String condition, @Nullable Object... values) {
        return loaded(path, Loading.BATCH, Clause.text(condition, values));
    }

    private Select<T> loaded(String path, Loading loading, Clause.@Nullable Text matching) {
        requireEntities("load()");
        return plus(new Loaded(String.join(".", Piece.path(path)), loading, matching));
    }

    @Override
    public Select<T> subtypes(Loading loading, Class<?>... subclasses) {
        if (given(loading, "loading") == Loading.NEVER) {
            throw new IllegalArgumentException(
                    "The tables of a subclass cannot be NEVER loaded. Use JOIN, BATCH or LAZY.");
        }
        return plus(new Subtyped(loading, List.of(subclasses)));
    }

    private void requireEntities(String what) {
        if (parts.isProjected()) {
            throw new IllegalStateException(what + " is about the entity, so it cannot follow select().");
        }
    }

    private Select<T> shaped(String what, Part part) {
        if (first > 0 || max < Integer.MAX_VALUE) {
            throw new IllegalStateException(
                    what + " after offset() or limit() could apply to the page or to the whole. Add it before them.");
        }
        return plus(part);
    }

    private Select<T> plus(Part part) {
        return new SelectValue<>(root, resultClass, parts.plus(part), first, max);
    }

    private static int notNegative(int count, String what) {
        if (count < 0) {
            throw new IllegalArgumentException(what + " cannot be negative, but is " + count + ".");
        }
        return count;
    }

    private static <V> V given(@Nullable V value, String what) {
        if (value == null) {
            throw new IllegalArgumentException("The " + what + " is null.");
        }
        return value;
    }

    /** Without the values, which may be confidential. */
    @Override
    public String toString() {
        return "Select from " + root.getSimpleName();
    }
}
