package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import jakarta.persistence.Entity;
import org.jspecify.annotations.Nullable;

/** Checks of the entity classes and ids that an application passes in. */
public final class EntityArguments {

    private EntityArguments() {}

    /** @throws IllegalArgumentException if the class is not an entity's */
    public static EntityType type(Model model, @Nullable Class<?> entityClass) {
        if (entityClass == null) {
            throw new IllegalArgumentException("The entity class is null.");
        }
        EntityType type = model.entity(entityClass);
        if (type == null) {
            throw new IllegalArgumentException(entityClass.getName() + " is not an entity of this persistence unit."
                    + (entityClass.isAnnotationPresent(Entity.class)
                            ? " List it in the unit, or put it where the unit looks for classes."
                            : " Annotate it with @Entity, and list it in the unit."));
        }
        return type;
    }

    /** @throws IllegalArgumentException if the object is not an entity */
    public static EntityType typeOf(Model model, @Nullable Object entity) {
        if (entity == null) {
            throw new IllegalArgumentException("The entity is null.");
        }
        return type(model, entity.getClass());
    }

    /**
     * The key of an id; null if a part of it is null, so that no entity has it.
     *
     * @throws IllegalArgumentException if the id is null or of another type
     */
    public static @Nullable Object key(EntityType type, @Nullable Object id) {
        Class<?> idClass = type.identity().value().javaType();
        Object widened = widened(id, idClass);
        if (widened == null || !idClass.isInstance(widened)) {
            throw new IllegalArgumentException("The id of a " + type + " is a " + idClass.getName() + ", not "
                    + (id == null ? "null" : "a " + id.getClass().getName()) + ".");
        }
        return type.identity().keyOfId(widened);
    }

    /** Widening loses nothing, and {@code find(Book.class, 1)} is too common to refuse. */
    public static @Nullable Object widened(@Nullable Object value, Class<?> type) {
        return type == Long.class && (value instanceof Integer || value instanceof Short)
                ? (Object) ((Number) value).longValue()
                : value;
    }
}
