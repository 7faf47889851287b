package io.athanor.internal.query.tree;

import io.athanor.internal.model.EntityType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is true, false or unknown. It may also stand where a value does, as a select item for one.
 * {@code is empty} and {@code member of} are written out as subqueries over the collection, as {@code size} is.
 */
public sealed interface Condition extends Expression {

    @Override
    default QueryType type() {
        return QueryType.BOOLEAN;
    }

    /** True if there are no operands. */
    record And(List<Condition> operands) implements Condition {}

    /** False if there are no operands. */
    record Or(List<Condition> operands) implements Condition {}

    record Not(Condition operand) implements Condition {}

    /** Entities and their classes, and embedded values, are only compared for equality; rows also for order. */
    record Compare(Expression left, Comparison comparison, Expression right) implements Condition {}

    /** A comparison with all results of a query, or with any. */
    record Quantified(Expression left, Comparison comparison, boolean all, Statement.Query query)
            implements Condition {}

    record Between(Expression value, Expression low, Expression high) implements Condition {}

    /** @param escape a string of one character. With none, no character escapes, not even a backslash */
    record Like(
            Expression value, Expression pattern, @Nullable Expression escape) implements Condition {}

    /** @param items may be none, and may hold {@linkplain Expression.Parameter#list lists} */
    record In(Expression value, List<Expression> items) implements Condition {}

    record InQuery(Expression value, Statement.Query query) implements Condition {}

    record IsNull(Expression value) implements Condition {}

    record Exists(Statement.Query query) implements Condition {}

    /** Whether the entity is of this class or one below it. */
    record IsA(Path entity, EntityType subtype) implements Condition {}
}
