package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import java.util.Map;
import java.util.Objects;

/** The joins to each kind of collection. They differ in little but their types. */
@SuppressWarnings("unchecked") // Each is made for an attribute of its own kind.
final class PluralJoins {
    private PluralJoins() {}

    /** The kind of join that suits the attribute. */
    static <Z, X> JoinNode<Z, X> create(Place place, JoinNode.Link link) {
        if (!(link.attribute() instanceof PluralAttribute<?, ?, ?> plural)) {
            return new JoinNode<>(place, link);
        }
        return switch (plural.getCollectionType()) {
            case COLLECTION -> new ToCollection<>(place, link);
            case SET -> new ToSet<>(place, link);
            case LIST -> new ToList<>(place, link);
            case MAP -> new ToMap<>(place, link);
        };
    }

    private static final class ToCollection<Z, E> extends JoinNode<Z, E> implements CollectionJoin<Z, E> {
        ToCollection(Place place, Link link) {
            super(place, link);
        }

        @Override
        public CollectionJoin<Z, E> on(Expression<Boolean> restriction) {
            return (CollectionJoin<Z, E>) super.on(restriction);
        }

        @Override
        public CollectionJoin<Z, E> on(Predicate... restrictions) {
            return (CollectionJoin<Z, E>) super.on(restrictions);
        }

        @Override
        public CollectionAttribute<? super Z, E> getModel() {
            return (CollectionAttribute<? super Z, E>) Objects.requireNonNull(getAttribute());
        }
    }

    private static final class ToSet<Z, E> extends JoinNode<Z, E> implements SetJoin<Z, E> {
        ToSet(Place place, Link link) {
            super(place, link);
        }

        @Override
        public SetJoin<Z, E> on(Expression<Boolean> restriction) {
            return (SetJoin<Z, E>) super.on(restriction);
        }

        @Override
        public SetJoin<Z, E> on(Predicate... restrictions) {
            return (SetJoin<Z, E>) super.on(restrictions);
        }

        @Override
        public SetAttribute<? super Z, E> getModel() {
            return (SetAttribute<? super Z, E>) Objects.requireNonNull(getAttribute());
        }
    }

    private static final class ToList<Z, E> extends JoinNode<Z, E> implements ListJoin<Z, E> {
        ToList(Place place, Link link) {
            super(place, link);
        }

        @Override
        public ListJoin<Z, E> on(Expression<Boolean> restriction) {
            return (ListJoin<Z, E>) super.on(restriction);
        }

        @Override
        public ListJoin<Z, E> on(Predicate... restrictions) {
            return (ListJoin<Z, E>) super.on(restrictions);
        }

        @Override
        public ListAttribute<? super Z, E> getModel() {
            return (ListAttribute<? super Z, E>) Objects.requireNonNull(getAttribute());
        }

        @Override
        public Expression<Integer> index() {
            return Computed.form(Integer.class, Keyword.INDEX, this);
        }
    }

    private static final class ToMap<Z, K, V> extends JoinNode<Z, V> implements MapJoin<Z, K, V> {
        ToMap(Place place, Link link) {
            super(place, link);
        }

        @Override
        public MapJoin<Z, K, V> on(Expression<Boolean> restriction) {
            return (MapJoin<Z, K, V>) super.on(restriction);
        }

        @Override
        public MapJoin<Z, K, V> on(Predicate... restrictions) {
            return (MapJoin<Z, K, V>) super.on(restrictions);
        }

        @Override
        public MapAttribute<? super Z, K, V> getModel() {
            return (MapAttribute<? super Z, K, V>) Objects.requireNonNull(getAttribute());
        }

        @Override
        public Path<K> key() {
            return new Step.Key<>(this, getModel().getKeyJavaType());
        }

        @Override
        public Path<V> value() {
            return this;
        }

        @Override
        public Expression<Map.Entry<K, V>> entry() {
            return Computed.form(Map.Entry.class, Keyword.ENTRY, this);
        }
    }
}
