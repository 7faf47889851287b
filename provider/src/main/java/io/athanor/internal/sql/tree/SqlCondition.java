package io.athanor.internal.sql.tree;

import io.athanor.internal.sql.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that is true, false or unknown. */
public sealed interface SqlCondition extends Sql {

    @Override
    default SqlType type() {
        return SqlType.Scalar.BOOLEAN;
    }

    /** The condition that tests nothing. */
    static SqlCondition always() {
        return new And(List.of());
    }

    static SqlCondition allOf(List<SqlCondition> conditions) {
        List<SqlCondition> operands = new ArrayList<>(conditions.size());
        for (SqlCondition condition : conditions) {
            if (condition instanceof And and) {
                operands.addAll(and.operands());
            } else {
                operands.add(condition);
            }
        }
        return operands.size() == 1 ? operands.get(0) : new And(operands);
    }

    static SqlCondition anyOf(List<SqlCondition> conditions) {
        return conditions.size() == 1 ? conditions.get(0) : new Or(conditions);
    }

    /** Each value on the left equals the one at its position on the right. */
    static SqlCondition equal(List<? extends Sql> left, List<? extends Sql> right) {
        List<SqlCondition> pairs = new ArrayList<>(left.size());
        for (int i = 0; i < left.size(); i++) {
            pairs.add(new Compare(left.get(i), Operator.EQUAL, right.get(i)));
        }
        return allOf(pairs);
    }

    static SqlCondition oneOf(Sql value, List<Sql> items) {
        if (items.size() > 1) {
            return new In(value, items);
        }
        return items.isEmpty() ? new Or(List.of()) : new Compare(value, Operator.EQUAL, items.get(0));
    }

    static SqlCondition notNull(Sql value) {
        return new Not(new IsNull(value));
    }

    default SqlCondition and(SqlCondition other) {
        return allOf(List.of(this, other));
    }

    /** Whether this is {@link #always}. */
    default boolean isTrue() {
        return this instanceof And and && and.operands().isEmpty();
    }

    enum Operator {
        EQUAL("="),
        NOT_EQUAL("<>"),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">=");

        private final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }
    }

    /** True if there are no operands. */
    record And(List<SqlCondition> operands) implements SqlCondition {}

    /** False if there are no operands. */
    record Or(List<SqlCondition> operands) implements SqlCondition {}

    record Not(SqlCondition operand) implements SqlCondition {}

    record Compare(Sql left, Operator operator, Sql right) implements SqlCondition {}

    record Quantified(Sql left, Operator operator, boolean all, SqlQuery query) implements SqlCondition {}

    record Between(Sql value, Sql low, Sql high) implements SqlCondition {}

    /** With no escape, no character escapes. */
    record Like(Sql value, Sql pattern, @Nullable Sql escape) implements SqlCondition {}

    /** @param items at least one */
    record In(Sql value, List<Sql> items) implements SqlCondition {}

    /**
     * Whether some values are, together, an element of an argument that is a {@code Collection} of any size.
     *
     * @param parts one for each value, all of that argument. Each is applied to an element, not to the collection
     */
    record InList(List<Sql> values, List<Sql.Parameter> parts) implements SqlCondition {}

    record InQuery(Sql value, SqlQuery query) implements SqlCondition {}

    record IsNull(Sql value) implements SqlCondition {}

    record Exists(SqlQuery query) implements SqlCondition {}
}
