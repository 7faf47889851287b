package io.athanor.schema;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Numbers;
import io.athanor.internal.text.Nearest;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An entity with no class in the application. It is persisted, queried and removed like any other.
 *
 * <pre>{@code
 * DynamicEntity album = entities.create("Album").set("title", "Kind of Blue").set("artist", artist);
 * session.persist(album);
 * album.get("artist", DynamicEntity.class).get("name");
 * }</pre>
 */
public abstract class DynamicEntity {
    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new LinkedHashMap<>();
            for (Field field : References.entityClass(type).getFields()) {
                field.setAccessible(true);
                fields.put(field.getName(), field);
            }
            return Collections.unmodifiableMap(fields);
        }
    };

    /** For the classes that {@link DynamicEntities} makes. */
    protected DynamicEntity() {}

    /** The name in queries. */
    public String entityName() {
        return References.entityClass(getClass()).getSimpleName();
    }

    /** The names that {@link #get} and {@link #set} take. */
    public Set<String> attributeNames() {
        return FIELDS.get(getClass()).keySet();
    }

    /**
     * A column's value, the entity that a foreign key refers to, or a collection of entities.
     *
     * @throws IllegalArgumentException if there is no such attribute
     */
    public @Nullable Object get(String name) {
        Field field = field(name);
        try {
            if (field.get(this) == null && Collection.class.isAssignableFrom(field.getType())) {
                field.set(this, field.getType() == Set.class ? new LinkedHashSet<>() : new ArrayList<>());
            }
            return field.get(this);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field + " has been opened", e);
        }
    }

    /** As {@link #get(String)}, cast to a class. */
    public <T> @Nullable T get(String name, Class<T> type) {
        return type.cast(get(name));
    }

    /** The entities of a to-many. The collection is the attribute's own, so changes to it count. */
    @SuppressWarnings("unchecked") // Only dynamic entities are given collections.
    public Collection<DynamicEntity> collection(String name) {
        if (!(get(name) instanceof Collection<?> elements)) {
            throw new IllegalArgumentException(entityName() + "." + name + " is no collection. Use get(name)");
        }
        return (Collection<DynamicEntity>) elements;
    }

    /**
     * Changes an attribute, and returns this entity. A number is converted to the attribute's class if it fits.
     *
     * @throws IllegalArgumentException if there is no such attribute, or the value is not of its class
     */
    public DynamicEntity set(String name, @Nullable Object value) {
        Field field = field(name);
        Class<?> type = field.getType();
        if (Modifier.isFinal(field.getModifiers())) {
            throw new IllegalArgumentException(
                    entityName() + "." + name + " shares its columns with other attributes. Set those");
        }
        Object fitted = value instanceof Number number && Number.class.isAssignableFrom(type)
                ? Numbers.as(type, number)
                : value;
        if (fitted != null && !type.isInstance(fitted)) {
            throw new IllegalArgumentException(
                    entityName() + "." + name + " holds a " + type.getSimpleName() + ", which this "
                            + References.entityClass(fitted.getClass()).getSimpleName() + " does not fit");
        }
        try {
            field.set(this, fitted);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field + " has been opened", e);
        }
        return this;
    }

    private Field field(String name) {
        Field field = FIELDS.get(getClass()).get(name);
        if (field == null) {
            throw new IllegalArgumentException(entityName() + " has no attribute '" + name + "', but "
                    + attributeNames() + "." + Nearest.suggestion(name, attributeNames()));
        }
        return field;
    }
}
