package io.athanor.internal.query.criteria;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.syntax.Sentence;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An outermost select. */
final class QueryNode<T> extends SelectNode<T, CriteriaQuery<T>> implements CriteriaQuery<T>, ResultQuery {
    private @Nullable Selection<? extends T> selection;
    private List<Order> orderBy = List.of();

    QueryNode(UnitTypes types, Class<T> resultType) {
        super(types, resultType);
    }

    @Override
    CriteriaQuery<T> self() {
        return this;
    }

    @Override
    public Sentence.Query lower(Lowering lowering) {
        return lower(lowering, elements(), orderBy);
    }

    @Override
    public List<Selection<?>> elements() {
        if (selection instanceof CompoundNode<?> compound && compound.isRow()) {
            return compound.getCompoundSelectionItems();
        }
        if (selection != null) {
            return List.of(selection);
        }
        List<Selection<?>> fitting = new ArrayList<>(roots);
        if (fitting.size() > 1) {
            fitting.removeIf(root -> !getResultType().isAssignableFrom(root.getJavaType()));
        }
        return fitting.size() == 1 ? fitting : List.of();
    }

    @Override
    public Class<?> resultClass() {
        if (selection instanceof CompoundNode<?> compound && compound.isRow()) {
            return compound.getJavaType();
        }
        Class<T> resultType = getResultType();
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
        Class<T> resultType = getResultType();
        CompoundNode<T> compound =
                new CompoundNode<>(resultType == Object.class ? Object[].class : resultType, selections);
        boolean single = selections.size() == 1
                && !resultType.isArray()
                && BasicTypes.boxed(resultType)
                        .isAssignableFrom(selections.get(0).getJavaType());
        return select(single ? (Selection<T>) selections.get(0) : compound);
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
    public List<Order> getOrderList() {
        return new ArrayList<>(orderBy);
    }

    @Override
    @SuppressWarnings("unchecked") // Selections are only read from.
    public @Nullable Selection<T> getSelection() {
        return (Selection<T>) selection;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Lowering.parametersOf(this::lower);
    }
}
