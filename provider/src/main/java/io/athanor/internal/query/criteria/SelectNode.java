package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a query and a subquery have in common.
 *
 * @param <Q> the interface that the subclass implements
 */
abstract sealed class SelectNode<T, Q extends AbstractQuery<T>> implements AbstractQuery<T>, Serializable
        permits QueryNode, SubqueryNode {
    final List<RootNode<?>> roots = new ArrayList<>();
    final List<FromNode<?, ?>> correlated = new ArrayList<>();

    private final UnitTypes types;
    private final Class<T> resultType;
    private boolean distinct;
    private @Nullable Predicate where;
    private List<Expression<?>> groupBy = List.of();
    private @Nullable Predicate having;

    SelectNode(UnitTypes types, Class<T> resultType) {
        this.types = types;
        this.resultType = resultType;
    }

    abstract Q self();

    final Sentence.Select lower(Lowering lowering, List<Selection<?>> items, List<Order> orderBy) {
        List<Sentence.Declaration> from = new ArrayList<>();
        for (FromNode<?, ?> outer : correlated) {
            outer.declareJoins(lowering, from);
        }
        for (RootNode<?> root : roots) {
            from.add(root.declaration(lowering));
            root.declareJoins(lowering, from);
        }
        Term restriction = lowering.optional(where);
        List<Term> groups = new ArrayList<>();
        for (Expression<?> group : groupBy) {
            groups.add(lowering.recurring(group));
        }
        List<Sentence.Sort> sorts = new ArrayList<>();
        for (Order order : orderBy) {
            Term value = distinct ? lowering.recurring(order.getExpression()) : lowering.term(order.getExpression());
            sorts.add(new Sentence.Sort(value, !order.isAscending(), order.getNullPrecedence()));
        }
        List<Sentence.Item> selected = CompoundNode.items(items, lowering);
        Term groupRestriction = lowering.optional(having);
        for (FromNode<?, ?> outer : correlated) {
            lowering.narrowJoins(outer, from);
        }
        for (RootNode<?> root : roots) {
            lowering.narrowJoins(root, from);
        }
        return new Sentence.Select(
                distinct,
                selected,
                from,
                restriction,
                groups,
                groupRestriction,
                new Sentence.Tail(sorts, null, null),
                Term.NOWHERE);
    }

    @Override
    public <X> Root<X> from(Class<X> entityClass) {
        RootNode<X> root = new RootNode<>(Place.root(types, entityClass));
        roots.add(root);
        return root;
    }

    @Override
    public <X> Root<X> from(EntityType<X> entity) {
        return from(entity.getJavaType());
    }

    @Override
    public <U> Subquery<U> subquery(Class<U> type) {
        return new SubqueryNode<>(types, type, this);
    }

    @Override
    public <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }

    @Override
    public Q where(Expression<Boolean> restriction) {
        where = PredicateNode.restriction(restriction);
        return self();
    }

    @Override
    public Q where(Predicate... restrictions) {
        where = PredicateNode.restriction(restrictions);
        return self();
    }

    @Override
    public Q where(List<Predicate> restrictions) {
        where = PredicateNode.restriction(restrictions);
        return self();
    }

    @Override
    public Q groupBy(Expression<?>... grouping) {
        return groupBy(grouping == null ? List.of() : Arrays.asList(grouping));
    }

    @Override
    public Q groupBy(List<Expression<?>> grouping) {
        groupBy = grouping == null ? List.of() : List.copyOf(grouping);
        return self();
    }

    @Override
    public Q having(Expression<Boolean> restriction) {
        having = PredicateNode.restriction(restriction);
        return self();
    }

    @Override
    public Q having(Predicate... restrictions) {
        having = PredicateNode.restriction(restrictions);
        return self();
    }

    @Override
    public Q having(List<Predicate> restrictions) {
        having = PredicateNode.restriction(restrictions);
        return self();
    }

    @Override
    public Q distinct(boolean distinct) {
        this.distinct = distinct;
        return self();
    }

    @Override
    public Set<Root<?>> getRoots() {
        return new LinkedHashSet<>(roots);
    }

    @Override
    public @Nullable Predicate getRestriction() {
        return where;
    }

    @Override
    public List<Expression<?>> getGroupList() {
        return new ArrayList<>(groupBy);
    }

    @Override
    public @Nullable Predicate getGroupRestriction() {
        return having;
    }

    @Override
    public boolean isDistinct() {
        return distinct;
    }

    @Override
    public Class<T> getResultType() {
        return resultType;
    }
}
