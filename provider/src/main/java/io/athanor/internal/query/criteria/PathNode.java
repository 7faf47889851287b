package io.athanor.internal.query.criteria;

import io.athanor.internal.metamodel.MetaEntity;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.resolve.NamedPaths;
import io.athanor.internal.query.syntax.Keyword;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A path: a root, a join, or a way on from one. */
abstract class PathNode<X> extends Node<X> implements Path<X> {
    private final UnitTypes types;

    PathNode(UnitTypes types, Class<?> javaType) {
        super(BasicTypes.boxed(javaType));
        this.types = types;
    }

    UnitTypes types() {
        return types;
    }

    /** Where its attributes are looked up; null for a whole collection. */
    abstract @Nullable Type<?> valueType();

    boolean isCollection() {
        return valueType() == null;
    }

    /** The names of the attributes that a {@code @Through} or a {@code @Synonym} stands for; none for any other name. */
    List<String> namedPath(String name) {
        AttributePath path = valueType() instanceof MetaEntity<?> entity ? NamedPaths.find(entity.model(), name) : null;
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
        return path.isCollection() ? new Step.Across<>(this, name, path) : (Path<Y>) path;
    }

    /** The attribute of this path's type, or else of the one subclass that has it. */
    Attribute<?, ?> attribute(String name) {
        if (!(valueType() instanceof ManagedType<?> managed)) {
            throw new IllegalStateException(
                    isCollection()
                            ? "A path cannot go on to '" + name + "' from a collection. Join the collection first."
                            : "A " + getJavaType().getSimpleName() + " is a basic value, and has no attribute '" + name
                                    + "'.");
        }
        try {
            return managed.getAttribute(name);
        } catch (IllegalArgumentException missing) {
            for (EntityType<?> entity : types.entities()) {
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
        return new Step.Treated<>(this, subtype);
    }

    @Override
    public <Y> Path<Y> get(String attributeName) {
        List<String> steps = namedPath(attributeName);
        return steps.isEmpty() ? new Step.Get<>(this, attribute(attributeName)) : along(steps, attributeName);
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
        boolean entity = valueType() instanceof EntityType
                || (getModel() instanceof SingularAttribute<?, ?> attribute && attribute.isAssociation());
        return entity ? Computed.form(Class.class, Keyword.TYPE, this) : new ValueNode<>(getJavaType());
    }
}
