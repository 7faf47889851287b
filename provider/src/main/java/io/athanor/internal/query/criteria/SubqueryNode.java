package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.Subquery;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A select inside another statement. */
final class SubqueryNode<T> extends SelectNode<T, Subquery<T>> implements Subquery<T>, Operand<T> {
    private final CommonAbstractCriteria parent;
    private @Nullable Expression<T> selection;
    private @Nullable String alias;

    SubqueryNode(UnitTypes types, Class<T> resultType, CommonAbstractCriteria parent) {
        super(types, resultType);
        this.parent = parent;
    }

    @Override
    Subquery<T> self() {
        return this;
    }

    @Override
    public Term lower(Lowering lowering) {
        Selection<?> item = selection;
        if (item == null) {
            item = roots.size() == 1 ? roots.get(0) : Computed.constant(1);
        }
        return new Term.Subquery(lower(lowering, List.of(item), List.of()), Term.NOWHERE);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The view is of the same class as the original.
    private <F> F view(From<?, ?> outer) {
        if (!(outer instanceof FromNode<?, ?> original)) {
            throw Node.foreign(outer);
        }
        FromNode<?, ?> view = original.at(original.place().correlated(original));
        correlated.add(view);
        return (F) view;
    }

    @Override
    public <Y> Root<Y> correlate(Root<Y> parentRoot) {
        return view(parentRoot);
    }

    @Override
    public <X, Y> Join<X, Y> correlate(Join<X, Y> parentJoin) {
        return view(parentJoin);
    }

    @Override
    public <X, Y> CollectionJoin<X, Y> correlate(CollectionJoin<X, Y> parentCollection) {
        return view(parentCollection);
    }

    @Override
    public <X, Y> SetJoin<X, Y> correlate(SetJoin<X, Y> parentSet) {
        return view(parentSet);
    }

    @Override
    public <X, Y> ListJoin<X, Y> correlate(ListJoin<X, Y> parentList) {
        return view(parentList);
    }

    @Override
    public <X, K, V> MapJoin<X, K, V> correlate(MapJoin<X, K, V> parentMap) {
        return view(parentMap);
    }

    @Override
    public Set<Join<?, ?>> getCorrelatedJoins() {
        Set<Join<?, ?>> joins = new LinkedHashSet<>();
        for (FromNode<?, ?> view : correlated) {
            if (view instanceof Join<?, ?> join) {
                joins.add(join);
            }
        }
        return joins;
    }

    @Override
    public Subquery<T> select(Expression<T> expression) {
        selection = expression;
        return this;
    }

    @Override
    public AbstractQuery<?> getParent() {
        if (parent instanceof AbstractQuery<?> query) {
            return query;
        }
        throw new IllegalStateException("This subquery belongs to an update or a delete. Use getContainingQuery().");
    }

    @Override
    public CommonAbstractCriteria getContainingQuery() {
        return parent;
    }

    @Override
    public @Nullable Expression<T> getSelection() {
        return selection;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Lowering.parametersOf(this::lower);
    }

    @Override
    public Class<T> getJavaType() {
        return getResultType();
    }

    @Override
    public @Nullable String getAlias() {
        return alias;
    }

    @Override
    public Selection<T> alias(String name) {
        alias = name;
        return this;
    }
}
