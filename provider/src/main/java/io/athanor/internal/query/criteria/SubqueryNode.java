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
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A select inside another statement. */
final class SubqueryNode<T> extends Node<T> implements Subquery<T>, Selecting<T> {
    private final Clauses clauses;
    private final Class<T> resultType;
    private final CommonAbstractCriteria parent;
    private @Nullable Expression<T> selection;

    SubqueryNode(Metamodel metamodel, Class<T> resultType, CommonAbstractCriteria parent) {
        super(resultType);
        this.clauses = new Clauses(metamodel);
        this.resultType = resultType;
        this.parent = parent;
    }

    @Override
    public Clauses clauses() {
        return clauses;
    }

    @Override
    Term lower(Lowering lowering) {
        Selection<?> item = selection;
        if (item == null) {
            item = clauses.roots.size() == 1 ? clauses.roots.get(0) : Computed.constant(1);
        }
        return new Term.Subquery(clauses.lower(lowering, List.of(item), List.of()), Term.NOWHERE);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The view is of the same class as the original.
    private <F> F view(From<?, ?> outer) {
        if (!(outer instanceof FromNode<?, ?> original)) {
            throw Node.foreign(outer);
        }
        FromNode<?, ?> view = original.at(original.place().correlated(original));
        clauses.correlated.add(view);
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
        for (FromNode<?, ?> view : clauses.correlated) {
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
    public Subquery<T> where(Expression<Boolean> restriction) {
        clauses.where = PredicateNode.restriction(restriction);
        return this;
    }

    @Override
    public Subquery<T> where(Predicate... restrictions) {
        clauses.where = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> where(List<Predicate> restrictions) {
        clauses.where = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> groupBy(Expression<?>... grouping) {
        return groupBy(grouping == null ? List.of() : Arrays.asList(grouping));
    }

    @Override
    public Subquery<T> groupBy(List<Expression<?>> grouping) {
        clauses.groupBy(grouping);
        return this;
    }

    @Override
    public Subquery<T> having(Expression<Boolean> restriction) {
        clauses.having = PredicateNode.restriction(restriction);
        return this;
    }

    @Override
    public Subquery<T> having(Predicate... restrictions) {
        clauses.having = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> having(List<Predicate> restrictions) {
        clauses.having = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> distinct(boolean distinct) {
        clauses.distinct = distinct;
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
    public Class<T> getResultType() {
        return resultType;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Lowering.parametersOf(this::lower);
    }
}
