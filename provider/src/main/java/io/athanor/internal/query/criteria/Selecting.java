package io.athanor.internal.query.criteria;

import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a query and a subquery do alike. The methods that return the query itself have another type in each. */
interface Selecting<T> extends AbstractQuery<T> {
    Clauses clauses();

    @Override
    default <X> Root<X> from(Class<X> entityClass) {
        return clauses().from(entityClass);
    }

    @Override
    default <X> Root<X> from(EntityType<X> entity) {
        return from(entity.getJavaType());
    }

    @Override
    default <U> Subquery<U> subquery(Class<U> type) {
        return new SubqueryNode<>(clauses().metamodel, type, this);
    }

    @Override
    default <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }

    @Override
    default Set<Root<?>> getRoots() {
        return new LinkedHashSet<>(clauses().roots);
    }

    @Override
    default @Nullable Predicate getRestriction() {
        return clauses().where;
    }

    @Override
    default List<Expression<?>> getGroupList() {
        return new ArrayList<>(clauses().groupBy);
    }

    @Override
    default @Nullable Predicate getGroupRestriction() {
        return clauses().having;
    }

    @Override
    default boolean isDistinct() {
        return clauses().distinct;
    }
}
