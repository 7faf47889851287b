package io.athanor.internal.model;

import io.athanor.internal.access.Instantiator;
import jakarta.persistence.Embeddable;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Transient;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An embeddable, or an id class, at one place in the model. A value whose slots are all null is null, unless it holds
 * collections.
 */
public final class EmbeddedMapping implements ValueMapping, AttributeOwner {
    private final Class<?> javaType;
    private final List<Attribute> attributes;
    private final Instantiator instantiator;
    private final List<Slot> slots;
    private final boolean holdsCollections;
    private final List<Class<?>> subclasses;

    /** For a record, the attributes are in the order of its components, and the constructor takes just those. */
    public EmbeddedMapping(Class<?> javaType, List<Attribute> attributes, Instantiator instantiator) {
        this(javaType, attributes, instantiator, List.of());
    }

    /** @param subclasses those that are embeddables with no annotation to show it */
    public EmbeddedMapping(
            Class<?> javaType, List<Attribute> attributes, Instantiator instantiator, List<Class<?>> subclasses) {
        this.subclasses = List.copyOf(subclasses);
        this.javaType = javaType;
        this.attributes = List.copyOf(attributes);
        this.instantiator = instantiator;
        List<Slot> all = new ArrayList<>();
        boolean collections = false;
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof ValueMapping value) {
                all.addAll(value.slots());
            }
            collections |= attribute.mapping() instanceof CollectionMapping
                    || (attribute.mapping() instanceof EmbeddedMapping nested && nested.holdsCollections);
        }
        this.slots = List.copyOf(all);
        this.holdsCollections = collections;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public List<Attribute> attributes() {
        return attributes;
    }

    @Override
    public List<Slot> slots() {
        return slots;
    }

    public boolean holdsCollections() {
        return holdsCollections;
    }

    @Override
    public void write(@Nullable Object value, @Nullable Object[] row) {
        write(value, row, null);
    }

    @Override
    public void write(@Nullable Object value, @Nullable Object[] row, @Nullable Object entity) {
        if (value == null) {
            Rows.put(null, row, slots);
            return;
        }
        requireStorable(value);
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof ValueMapping mapping) {
                mapping.write(attribute.get(value), row, entity);
            }
        }
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        return matches(value, row, null);
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row, @Nullable Object entity) {
        if (value == null) {
            return Rows.allNull(row, slots);
        }
        requireStorable(value);
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof ValueMapping mapping
                    && !mapping.matches(attribute.get(value), row, entity)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public @Nullable Object read(@Nullable Object[] row, Associations associations) {
        if (!holdsCollections && Rows.allNull(row, slots)) {
            return null;
        }
        @Nullable Object[] values = new Object[attributes.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = attributes.get(i).read(row, associations);
        }
        return create(values);
    }

    /**
     * A subclass that is no embeddable has no persistent state of its own, and is stored as this class.
     *
     * @throws PersistenceException if the value is of an embeddable subclass with fields, which the columns cannot hold
     */
    public void requireStorable(Object value) {
        for (Class<?> type = value.getClass(); type != javaType && type != null; type = type.getSuperclass()) {
            if ((type.isAnnotationPresent(Embeddable.class) || subclasses.contains(type)) && addsState(type)) {
                throw new PersistenceException("A " + type.getName() + " cannot be stored where a " + javaType.getName()
                        + " is embedded, since its class and its own attributes would be lost. Declare the attribute as "
                        + type.getSimpleName() + ", or make the classes entities.");
            }
        }
    }

    private static boolean addsState(Class<?> subclass) {
        return Arrays.stream(subclass.getDeclaredFields())
                .anyMatch(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                        && !field.isSynthetic()
                        && !field.isAnnotationPresent(Transient.class));
    }

    /** A new instance with these values, one for each attribute. */
    public Object create(@Nullable Object[] values) {
        if (javaType.isRecord()) {
            return instantiator.create(values);
        }
        Object instance = instantiator.create();
        for (int i = 0; i < values.length; i++) {
            attributes.get(i).set(instance, values[i]);
        }
        return instance;
    }
}
