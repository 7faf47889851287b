package io.athanor.internal.model;

import io.athanor.internal.access.Property;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A persistent field or property at one place in the model. Subclasses share it; it is compared by identity. */
public final class Attribute {
    private final Property property;
    private final Class<?> javaType;
    private final Mapping mapping;
    private final boolean optional;
    private final Map<String, String> infos;

    public Attribute(
            Property property, Class<?> javaType, Mapping mapping, boolean optional, Map<String, String> infos) {
        this.infos = infos;
        this.optional = optional;
        this.property = property;
        this.javaType = javaType;
        this.mapping = mapping;
    }

    public String name() {
        return property.name();
    }

    public Property property() {
        return property;
    }

    /** The declared type, which may be primitive, with type variables resolved. */
    public Class<?> javaType() {
        return javaType;
    }

    public Mapping mapping() {
        return mapping;
    }

    public PersistentAttributeType kind() {
        if (mapping instanceof ReferenceMapping reference) {
            return reference.relationship().kind();
        }
        if (mapping instanceof CollectionMapping collection) {
            return collection.relationship().kind();
        }
        if (mapping instanceof AnyMapping any) {
            return any.relationship().kind();
        }
        return mapping instanceof BasicMapping ? PersistentAttributeType.BASIC : PersistentAttributeType.EMBEDDED;
    }

    /** Whether it is declared as one that may be null. Its {@linkplain Slot#nullable slots} say what is stored. */
    public boolean optional() {
        return optional;
    }

    public @Nullable Object get(Object owner) {
        return property.get(owner);
    }

    public void set(Object owner, @Nullable Object value) {
        property.set(owner, value);
    }

    /** The user's {@code @Info} tags. */
    public Map<String, String> infos() {
        return infos;
    }

    /** Puts an entity's value into its row. A collection has nothing there. */
    public void write(Object entity, @Nullable Object[] row) {
        if (mapping instanceof ValueMapping value) {
            value.write(property.get(entity), row, entity);
        }
    }

    /** Whether {@link #write} would leave the row as it is. */
    public boolean matches(Object entity, @Nullable Object[] row) {
        return !(mapping instanceof ValueMapping value) || value.matches(property.get(entity), row, entity);
    }

    /** The value that this attribute has for the owner of the row. */
    public @Nullable Object read(@Nullable Object[] row, Associations associations) {
        return mapping instanceof ValueMapping value
                ? value.read(row, associations)
                : associations.collection((CollectionMapping) mapping);
    }

    @Override
    public String toString() {
        return property.member().getDeclaringClass().getSimpleName() + "." + name();
    }
}
