package io.athanor.internal.query.criteria;

import io.athanor.internal.metamodel.MetaEntity;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.resolve.NamedPaths;
import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A path: a root, a join, or a way on from one. */
abstract class PathNode<X> extends Node<X> implements Path<X> {
    private final Metamodel metamodel;
    private final @Nullable Type<?> type;

    /** @param type null for a whole collection */
    PathNode(Metamodel metamodel, Class<?> javaType, @Nullable Type<?> type) {
        super(BasicTypes.boxed(javaType));
        this.metamodel = metamodel;
        this.type = type;
    }

    Metamodel metamodel() {
        return metamodel;
    }

    boolean isCollection() {
        return type == null;
    }

    /** The names of the attributes that a {@code @Through} or a {@code @Synonym} stands for; none for any other name. */
    List<String> namedPath(String name) {
        AttributePath path = type instanceof MetaEntity<?> entity ? NamedPaths.find(entity.model(), name) : null;
        return path == null
                ? List.of()
                : path.steps().stream().map(step -> step.name()).toList();
    }

    /** What lies across a collection is a collection itself. */
    @SuppressWarnings("unchecked") // The caller chose Y for the path.
    private <Y> Path<Y> along(List<String> steps, String name) {
        PathNode<?> path = this;
        for (int i = 0; i < steps.size() && !path.isCollection(); i++) {
            path = (PathNode<?>) path.get(steps.get(i));
        }
        return !path.isCollection()
                ? (Path<Y>) path
                : new Step<>(
                        this,
                        name,
                        this,
                        path.getJavaType(),
                        null,
                        path.getModel(),
                        lowering -> new Term.Member(lowering.term(this), name, Term.NOWHERE));
    }

    /** The attribute of this path's type, or else of the one subclass that has it. */
    Attribute<?, ?> attribute(String name) {
        if (!(type instanceof ManagedType<?> managed)) {
            throw new IllegalStateException(
                    isCollection()
                            ? "A path cannot go on to '" + name + "' from a collection. Join the collection first."
                            : "A " + getJavaType().getSimpleName() + " is a basic value, and has no attribute '" + name
                                    + "'.");
        }
        try {
            return managed.getAttribute(name);
        } catch (IllegalArgumentException missing) {
            for (EntityType<?> entity : metamodel.getEntities()) {
                if (managed.getJavaType().isAssignableFrom(entity.getJavaType())) {
                    for (Attribute<?, ?> attribute : entity.getAttributes()) {
                        if (attribute.getName().equals(name)) {
                            return attribute;
                        }
                    }
                }
            }
            throw missing;
        }
    }

    static String nameOf(@Nullable Attribute<?, ?> attribute) {
        if (attribute == null) {
            throw new IllegalArgumentException(
                    "The attribute is null. If it is a field of a static metamodel class, make sure that its entity belongs to the unit.");
        }
        return attribute.getName();
    }

    /** The same path, seen as a subclass. */
    <T> PathNode<T> treatAs(EntityType<T> subtype) {
        return new Step<>(
                this,
                "as " + subtype.getName(),
                getParentPath(),
                subtype.getJavaType(),
                subtype,
                subtype,
                lowering -> new Term.Treat(lowering.term(this), subtype.getName(), Term.NOWHERE));
    }

    @Override
    public <Y> Path<Y> get(String attributeName) {
        List<String> steps = namedPath(attributeName);
        if (!steps.isEmpty()) {
            return along(steps, attributeName);
        }
        Attribute<?, ?> attribute = attribute(attributeName);
        Type<?> target = attribute instanceof SingularAttribute<?, ?> singular ? singular.getType() : null;
        return new Step<>(
                this,
                attributeName,
                this,
                attribute.getJavaType(),
                target,
                (Bindable<?>) attribute,
                lowering -> new Term.Member(lowering.term(this), attributeName, Term.NOWHERE));
    }

    @Override
    public <Y> Path<Y> get(SingularAttribute<? super X, Y> attribute) {
        return get(nameOf(attribute));
    }

    @Override
    public <E, C extends Collection<E>> Expression<C> get(PluralAttribute<? super X, C, E> collection) {
        return get(nameOf(collection));
    }

    @Override
    public <K, V, M extends Map<K, V>> Expression<M> get(MapAttribute<? super X, K, V> map) {
        return get(nameOf(map));
    }

    @Override
    public Expression<Class<? extends X>> type() {
        boolean entity = type instanceof EntityType
                || (getModel() instanceof SingularAttribute<?, ?> attribute && attribute.isAssociation());
        return entity ? Computed.form(Class.class, Keyword.TYPE, this) : new ValueNode<>(getJavaType());
    }

    /** Any path that is not a root or a join. It equals one that is made in the same way, so either is a tuple's key. */
    static final class Step<X> extends PathNode<X> {
        private final PathNode<?> origin;
        private final String name;
        private final @Nullable Path<?> parent;
        private final Bindable<?> model;
        private final Function<Lowering, Term> lower;

        /** @param name tells it from the other steps that start at the origin */
        Step(
                PathNode<?> origin,
                String name,
                @Nullable Path<?> parent,
                Class<?> javaType,
                @Nullable Type<?> type,
                Bindable<?> model,
                Function<Lowering, Term> lower) {
            super(origin.metamodel, javaType, type);
            this.origin = origin;
            this.name = name;
            this.parent = parent;
            this.model = model;
            this.lower = lower;
        }

        @Override
        public Term lower(Lowering lowering) {
            return lower.apply(lowering);
        }

        @Override
        @SuppressWarnings("unchecked") // The caller chose X for the attribute.
        public Bindable<X> getModel() {
            return (Bindable<X>) model;
        }

        @Override
        public @Nullable Path<?> getParentPath() {
            return parent;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Step<?> that && name.equals(that.name) && origin.equals(that.origin);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }
}
