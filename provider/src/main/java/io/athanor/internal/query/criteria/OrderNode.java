package io.athanor.internal.query.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import java.io.Serializable;

/** One item of an order by clause. It is no record, since a record cannot be deserialized as part of a cycle. */
final class OrderNode implements Order, Serializable {
    private final Expression<?> expression;
    private final boolean ascending;
    private final Nulls nulls;

    OrderNode(Expression<?> expression, boolean ascending, Nulls nulls) {
        this.expression = expression;
        this.ascending = ascending;
        this.nulls = nulls;
    }

    @Override
    public Order reverse() {
        return new OrderNode(expression, !ascending, nulls);
    }

    @Override
    public boolean isAscending() {
        return ascending;
    }

    @Override
    public Nulls getNullPrecedence() {
        return nulls;
    }

    @Override
    public Expression<?> getExpression() {
        return expression;
    }
}
