package io.athanor.internal.session;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.LoadStates;
import io.athanor.internal.state.PendingReference;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.PersistenceUnitUtil;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The standard's questions about entities, which need a unit and no session. */
final class UnitUtilities implements PersistenceUnitUtil {

    private final Model model;

    UnitUtilities(Model model) {
        this.model = model;
    }

    @Override
    public boolean isLoaded(Object entity) {
        return LoadStates.isValueLoaded(entity);
    }

    @Override
    public boolean isLoaded(Object entity, String attributeName) {
        EntityType type = EntityArguments.typeOf(model, entity);
        Attribute attribute = attribute(type, attributeName);
        if (References.hook(entity) instanceof PendingReference pending
                && pending.entry().loadedAs() != null) {
            return Objects.requireNonNull(pending.entry().loadedAs())
                            .attributes()
                            .contains(attribute)
                    && LoadStates.isValueLoaded(attribute.get(entity));
        }
        return References.isLoaded(entity)
                && !DeferredColumns.lacks(entity, attribute)
                && LoadStates.isValueLoaded(attribute.get(entity));
    }

    @Override
    public <E> boolean isLoaded(E entity, jakarta.persistence.metamodel.Attribute<? super E, ?> attribute) {
        return isLoaded(entity, attribute.getName());
    }

    @Override
    public void load(Object entity) {
        EntityArguments.typeOf(model, entity);
        References.load(entity);
    }

    @Override
    public void load(Object entity, String attributeName) {
        Attribute attribute = attribute(EntityArguments.typeOf(model, entity), attributeName);
        References.load(entity);
        DeferredColumns.load(entity, attribute);
        Object value = attribute.get(entity);
        if (value instanceof LazyValue<?> lazy) {
            lazy.load();
        } else if (value != null) {
            References.load(value);
        }
    }

    @Override
    public <E> void load(E entity, jakarta.persistence.metamodel.Attribute<? super E, ?> attribute) {
        load(entity, attribute.getName());
    }

    static Attribute attribute(AttributeOwner type, String name) {
        Attribute attribute = type.attribute(name);
        if (attribute == null) {
            throw new IllegalArgumentException(type.javaType().getSimpleName() + " has no attribute '" + name + "'."
                    + Nearest.suggestion(
                            String.valueOf(name),
                            type.attributes().stream().map(Attribute::name).toList()));
        }
        return attribute;
    }

    @Override
    public boolean isInstance(Object entity, Class<?> entityClass) {
        EntityArguments.typeOf(model, entity);
        if (entityClass == null) {
            throw new IllegalArgumentException("The class is null. Name an entity class, or a supertype of one.");
        }
        return entityClass.isInstance(entity);
    }

    @Override
    @SuppressWarnings("unchecked") // The entity's class is the instance's own, or its direct superclass.
    public <T> Class<? extends T> getClass(T entity) {
        return (Class<? extends T>) EntityArguments.typeOf(model, entity).javaType();
    }

    @Override
    public @Nullable Object getIdentifier(Object entity) {
        Identity identity = EntityArguments.typeOf(model, entity).identity();
        References.requireId(entity);
        Attribute first = identity.attributes().get(0);
        if (identity.attributes().size() == 1
                && !(first.mapping() instanceof ReferenceMapping)
                && identity.value().javaType() == ((ValueMapping) first.mapping()).javaType()) {
            return first.get(entity);
        }
        return identity.idSoFar(entity);
    }

    @Override
    public @Nullable Object getVersion(Object entity) {
        Attribute version = EntityArguments.typeOf(model, entity).hierarchy().version();
        if (version == null) {
            return null;
        }
        References.load(entity);
        return version.get(entity);
    }
}
