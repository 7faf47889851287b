package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A root or a join. */
abstract class FromNode<Z, X> extends PathNode<X> implements From<Z, X> {
    private final Place place;
    private transient @Nullable Type<?> valueType;

    FromNode(Place place) {
        super(place.types(), place.javaType());
        this.place = place;
    }

    /** A node of the same kind at another place. */
    abstract <T> FromNode<?, T> at(Place other);

    /** What the root or the join was made to range over, before any {@code treat}. */
    abstract Type<?> declaredType();

    @Override
    Type<?> valueType() {
        if (valueType == null) {
            FromNode<?, ?> original = place.original();
            if (original == null) {
                valueType = declaredType();
            } else {
                valueType = place.correlated() ? original.valueType() : types().entity(getJavaType());
            }
        }
        return valueType;
    }

    String entityName() {
        return ((EntityType<?>) valueType()).getName();
    }

    Place place() {
        return place;
    }

    /** Adds the joins that hang off this root, or off this correlated root or join. */
    void declareJoins(Lowering lowering, List<Sentence.Declaration> from) {
        for (JoinNode<?, ?> join : place.joins()) {
            lowering.declare(join, from);
        }
    }

    @Override
    public Term lower(Lowering lowering) {
        FromNode<?, ?> original = place.original();
        if (original == null) {
            lowering.noteUntreated(this);
            return new Term.Name(lowering.variable(this), Term.NOWHERE);
        }
        if (place.correlated()) {
            return lowering.term(original);
        }
        Term term = original.place.original() == null
                ? new Term.Name(lowering.variable(original), Term.NOWHERE)
                : lowering.term(original);
        return new Term.Treat(term, entityName(), Term.NOWHERE);
    }

    @Override
    <T> PathNode<T> treatAs(EntityType<T> subtype) {
        return at(place.treated(this, subtype.getJavaType()));
    }

    @Override
    public boolean isCorrelated() {
        return place.correlated();
    }

    @Override
    @SuppressWarnings("unchecked") // A correlated node has the types of its original.
    public From<Z, X> getCorrelationParent() {
        if (!place.correlated()) {
            throw new IllegalStateException("This root or join does not come from Subquery.correlate().");
        }
        return (From<Z, X>) Objects.requireNonNull(place.original());
    }

    @Override
    public Set<Join<X, ?>> getJoins() {
        return new LinkedHashSet<>(children(false));
    }

    @Override
    public Set<Fetch<X, ?>> getFetches() {
        return new LinkedHashSet<>(children(true));
    }

    @SuppressWarnings("unchecked") // Their parent is this node.
    private List<JoinNode<X, ?>> children(boolean fetches) {
        List<JoinNode<X, ?>> children = new ArrayList<>();
        for (JoinNode<?, ?> join : place.joins()) {
            if (join.link().parent() == this && join.link().fetch() == fetches) {
                children.add((JoinNode<X, ?>) join);
            }
        }
        return children;
    }

    private <A, B> JoinNode<A, B> add(
            @Nullable Attribute<?, ?> attribute, Type<?> target, JoinType type, boolean fetch) {
        JoinNode<A, B> join =
                PluralJoins.create(place.joined(target.getJavaType()), new JoinNode.Link(this, attribute, type, fetch));
        place.joins().add(join);
        return join;
    }

    private <A, B> JoinNode<A, B> add(String name, Class<?> kind, JoinType type, boolean fetch) {
        List<String> steps = namedPath(name);
        if (!steps.isEmpty()) {
            FromNode<?, ?> owner = this;
            for (String step : steps.subList(0, steps.size() - 1)) {
                owner = owner.add(step, Attribute.class, type, fetch);
            }
            return owner.add(steps.get(steps.size() - 1), kind, type, fetch);
        }
        return add(attribute(name), kind, type, fetch);
    }

    /** The attribute of a generic class has its types only as this entity sees it. */
    private <Y> Fetch<X, Y> addFetch(Attribute<?, ?> attribute, JoinType type) {
        String name = nameOf(attribute);
        boolean generic = attribute.getDeclaringType().getJavaType().getTypeParameters().length > 0;
        return add(generic ? attribute(name) : attribute, Attribute.class, type, true);
    }

    /** An attribute object needs no looking up. If it is another class's, creating the query will say so. */
    private <A, B> JoinNode<A, B> add(Attribute<?, ?> attribute, Class<?> kind, JoinType type, boolean fetch) {
        String name = nameOf(attribute);
        Type<?> target = JoinNode.targetOf(attribute);
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a " + attribute.getJavaType().getSimpleName() + ", not a "
                            + kind.getSimpleName().replace("Attribute", "") + ". Use join().");
        }
        if (!attribute.isCollection() && !(target instanceof ManagedType)) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a basic attribute, which cannot be joined. Use get().");
        }
        return add(attribute, target, type, fetch);
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass) {
        return join(entityClass, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass, JoinType type) {
        return join(types().entity(entityClass), type);
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity) {
        return join(entity, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity, JoinType type) {
        return add(null, entity, type, false);
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute) {
        return join(nameOf(attribute));
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute, JoinType type) {
        return join(nameOf(attribute), type);
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection) {
        return joinCollection(nameOf(collection));
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set) {
        return joinSet(nameOf(set));
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list) {
        return joinList(nameOf(list));
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map) {
        return joinMap(nameOf(map));
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection, JoinType type) {
        return joinCollection(nameOf(collection), type);
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set, JoinType type) {
        return joinSet(nameOf(set), type);
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list, JoinType type) {
        return joinList(nameOf(list), type);
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map, JoinType type) {
        return joinMap(nameOf(map), type);
    }

    @Override
    public <A, Y> Join<A, Y> join(String name) {
        return join(name, JoinType.INNER);
    }

    @Override
    public <A, Y> Join<A, Y> join(String name, JoinType type) {
        return add(name, Attribute.class, type, false);
    }

    @Override
    public <A, Y> CollectionJoin<A, Y> joinCollection(String name) {
        return joinCollection(name, JoinType.INNER);
    }

    @Override
    public <A, Y> CollectionJoin<A, Y> joinCollection(String name, JoinType type) {
        return (CollectionJoin<A, Y>) this.<A, Y>add(name, CollectionAttribute.class, type, false);
    }

    @Override
    public <A, Y> SetJoin<A, Y> joinSet(String name) {
        return joinSet(name, JoinType.INNER);
    }

    @Override
    public <A, Y> SetJoin<A, Y> joinSet(String name, JoinType type) {
        return (SetJoin<A, Y>) this.<A, Y>add(name, SetAttribute.class, type, false);
    }

    @Override
    public <A, Y> ListJoin<A, Y> joinList(String name) {
        return joinList(name, JoinType.INNER);
    }

    @Override
    public <A, Y> ListJoin<A, Y> joinList(String name, JoinType type) {
        return (ListJoin<A, Y>) this.<A, Y>add(name, ListAttribute.class, type, false);
    }

    @Override
    public <A, K, V> MapJoin<A, K, V> joinMap(String name) {
        return joinMap(name, JoinType.INNER);
    }

    @Override
    @SuppressWarnings("unchecked") // The caller chose the type of the keys.
    public <A, K, V> MapJoin<A, K, V> joinMap(String name, JoinType type) {
        return (MapJoin<A, K, V>) this.<A, V>add(name, MapAttribute.class, type, false);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute, JoinType type) {
        return addFetch(attribute, type);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute, JoinType type) {
        return addFetch(attribute, type);
    }

    @Override
    public <A, Y> Fetch<A, Y> fetch(String name) {
        return fetch(name, JoinType.INNER);
    }

    @Override
    public <A, Y> Fetch<A, Y> fetch(String name, JoinType type) {
        return add(name, Attribute.class, type, true);
    }
}
