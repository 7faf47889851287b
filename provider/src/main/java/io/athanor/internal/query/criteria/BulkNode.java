package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An update or a delete. It has one root from the start, which {@code from} hands out. */
abstract sealed class BulkNode<T> implements CommonAbstractCriteria, Serializable {
    private final UnitTypes types;
    private RootNode<T> root;
    private @Nullable Predicate where;

    private BulkNode(UnitTypes types, Class<T> target) {
        this.types = types;
        this.root = new RootNode<>(Place.root(types, types.entity(target).getJavaType()));
    }

    abstract Sentence lower(Lowering lowering);

    Sentence.Declaration target(Lowering lowering) {
        if (!root.place().joins().isEmpty()) {
            throw new IllegalArgumentException(
                    "An update or a delete cannot have joins. Use a path with get(), or a subquery.");
        }
        return root.declaration(lowering);
    }

    void restrict(@Nullable Predicate restriction) {
        where = restriction;
    }

    public Root<T> from(Class<T> entityClass) {
        return from(types.entity(entityClass));
    }

    public Root<T> from(EntityType<T> entity) {
        if (entity.getJavaType() != root.getJavaType()) {
            root = new RootNode<>(Place.root(types, entity.getJavaType()));
        }
        return root;
    }

    public Root<T> getRoot() {
        return root;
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
    public @Nullable Predicate getRestriction() {
        return where;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Lowering.parametersOf(this::lower);
    }

    static final class Update<T> extends BulkNode<T> implements CriteriaUpdate<T> {
        private final List<Path<?>> targets = new ArrayList<>();
        private final List<Expression<?>> values = new ArrayList<>();

        Update(UnitTypes types, Class<T> target) {
            super(types, target);
        }

        @Override
        Sentence lower(Lowering lowering) {
            Sentence.Declaration target = target(lowering);
            List<Sentence.Assignment> assignments = new ArrayList<>();
            for (int i = 0; i < targets.size(); i++) {
                assignments.add(new Sentence.Assignment(lowering.term(targets.get(i)), lowering.term(values.get(i))));
            }
            return new Sentence.Update(target, assignments, lowering.optional(getRestriction()));
        }

        private CriteriaUpdate<T> assign(Path<?> target, @Nullable Object value) {
            targets.add(target);
            values.add(Node.of(value));
            return this;
        }

        @Override
        public <Y, X extends Y> CriteriaUpdate<T> set(SingularAttribute<? super T, Y> attribute, X value) {
            return assign(getRoot().get(attribute), value);
        }

        @Override
        public <Y> CriteriaUpdate<T> set(SingularAttribute<? super T, Y> attribute, Expression<? extends Y> value) {
            return assign(getRoot().get(attribute), value);
        }

        @Override
        public <Y, X extends Y> CriteriaUpdate<T> set(Path<Y> attribute, X value) {
            return assign(attribute, value);
        }

        @Override
        public <Y> CriteriaUpdate<T> set(Path<Y> attribute, Expression<? extends Y> value) {
            return assign(attribute, value);
        }

        @Override
        public CriteriaUpdate<T> set(String attributeName, Object value) {
            return assign(getRoot().get(attributeName), value);
        }

        @Override
        public CriteriaUpdate<T> where(Expression<Boolean> restriction) {
            restrict(PredicateNode.restriction(restriction));
            return this;
        }

        @Override
        public CriteriaUpdate<T> where(Predicate... restrictions) {
            restrict(PredicateNode.restriction(restrictions));
            return this;
        }
    }

    static final class Delete<T> extends BulkNode<T> implements CriteriaDelete<T> {
        Delete(UnitTypes types, Class<T> target) {
            super(types, target);
        }

        @Override
        Sentence lower(Lowering lowering) {
            return new Sentence.Delete(target(lowering), lowering.optional(getRestriction()));
        }

        @Override
        public CriteriaDelete<T> where(Expression<Boolean> restriction) {
            restrict(PredicateNode.restriction(restriction));
            return this;
        }

        @Override
        public CriteriaDelete<T> where(Predicate... restrictions) {
            restrict(PredicateNode.restriction(restrictions));
            return this;
        }
    }
}
