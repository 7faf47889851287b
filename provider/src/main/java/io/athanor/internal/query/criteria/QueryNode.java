package io.athanor.internal.query.criteria;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.syntax.Sentence;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An outermost select. */
final class QueryNode<T> implements CriteriaQuery<T>, Selecting<T>, ResultQuery {
    private final Clauses clauses;
    private final Class<T> resultType;
    private @Nullable Selection<? extends T> selection;
    private List<Order> orderBy = List.of();

    QueryNode(Metamodel metamodel, Class<T> resultType) {
        this.clauses = new Clauses(metamodel);
        this.resultType = resultType;
    }

    @Override
    public Clauses clauses() {
        return clauses;
    }

    @Override
    public Sentence.Query lower(Lowering lowering) {
        return clauses.lower(lowering, elements(), orderBy);
    }

    @Override
    public List<Selection<?>> elements() {
        if (selection instanceof CompoundNode<?> compound && compound.isRow()) {
            return compound.getCompoundSelectionItems();
        }
        if (selection != null) {
            return List.of(selection);
        }
        List<Selection<?>> roots = new ArrayList<>(clauses.roots);
        if (roots.size() > 1) {
            roots.removeIf(root -> !resultType.isAssignableFrom(root.getJavaType()));
        }
        return roots.size() == 1 ? roots : List.of();
    }

    @Override
    public Class<?> resultClass() {
        if (selection instanceof CompoundNode<?> compound && compound.isRow()) {
            return compound.getJavaType();
        }
        return resultType == Tuple.class || resultType == Object[].class ? resultType : Object.class;
    }

    @Override
    public CriteriaQuery<T> select(Selection<? extends T> selected) {
        if (selected instanceof CompoundNode<?> compound) {
            compound.checkAliases();
        }
        selection = selected;
        return this;
    }

    @Override
    @Deprecated
    public CriteriaQuery<T> multiselect(Selection<?>... selections) {
        return multiselect(Arrays.asList(selections));
    }

    @Override
    @Deprecated
    @SuppressWarnings("unchecked") // Checked against the result type.
    public CriteriaQuery<T> multiselect(List<Selection<?>> selections) {
        CompoundNode<T> compound =
                new CompoundNode<>(resultType == Object.class ? Object[].class : resultType, selections);
        boolean single = selections.size() == 1
                && !resultType.isArray()
                && BasicTypes.boxed(resultType)
                        .isAssignableFrom(selections.get(0).getJavaType());
        return select(single ? (Selection<T>) selections.get(0) : compound);
    }

    @Override
    public CriteriaQuery<T> where(Expression<Boolean> restriction) {
        clauses.where = PredicateNode.restriction(restriction);
        return this;
    }

    @Override
    public CriteriaQuery<T> where(Predicate... restrictions) {
        clauses.where = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> where(List<Predicate> restrictions) {
        clauses.where = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> groupBy(Expression<?>... grouping) {
        return groupBy(grouping == null ? List.of() : Arrays.asList(grouping));
    }

    @Override
    public CriteriaQuery<T> groupBy(List<Expression<?>> grouping) {
        clauses.groupBy(grouping);
        return this;
    }

    @Override
    public CriteriaQuery<T> having(Expression<Boolean> restriction) {
        clauses.having = PredicateNode.restriction(restriction);
        return this;
    }

    @Override
    public CriteriaQuery<T> having(Predicate... restrictions) {
        clauses.having = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> having(List<Predicate> restrictions) {
        clauses.having = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> orderBy(Order... orders) {
        return orderBy(orders == null ? List.of() : Arrays.asList(orders));
    }

    @Override
    public CriteriaQuery<T> orderBy(List<Order> orders) {
        orderBy = orders == null ? List.of() : List.copyOf(orders);
        return this;
    }

    @Override
    public CriteriaQuery<T> distinct(boolean distinct) {
        clauses.distinct = distinct;
        return this;
    }

    @Override
    public List<Order> getOrderList() {
        return new ArrayList<>(orderBy);
    }

    @Override
    @SuppressWarnings("unchecked") // Selections are only read from.
    public @Nullable Selection<T> getSelection() {
        return (Selection<T>) selection;
    }

    @Override
    public Class<T> getResultType() {
        return resultType;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Lowering.parametersOf(this::lower);
    }
}
