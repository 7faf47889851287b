package io.athanor.internal.query.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import java.io.Serializable;

/** One item of an order by clause. */
record OrderNode(Expression<?> expression, boolean ascending, Nulls nulls) implements Order, Serializable {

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
