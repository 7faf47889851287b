package io.athanor.internal.model;

import io.athanor.internal.access.References;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The id of a hierarchy. Inside the engine an id is a <em>key</em>, made by {@link Rows#key} of its stored values, so a
 * foreign key names an entity with no id object built.
 *
 * @param attributes the entity's own attributes that hold the id: one, or those of an id class. They may be references
 * @param slots the first slots of every row, in order
 * @param value the id as users see it, over the same slots: for an id class, an embedded mapping of that class; for an
 *     id that is a reference, the target's id. It has references only where the user's id class holds entities
 * @param generated the attributes of the id whose values are generated
 */
public record Identity(
        List<Attribute> attributes,
        List<Slot> slots,
        ValueMapping value,
        List<Generated> generated,
        boolean hasIdClass) {

    /** A basic attribute, by its path from the entity, and where its values come from. */
    public record Generated(AttributePath path, IdGeneration generation) {}

    /** Whether these are the id's own slots. */
    public boolean is(List<Slot> others) {
        if (slots.size() != others.size()) {
            return false;
        }
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i) != others.get(i)) {
                return false;
            }
        }
        return true;
    }

    /** The key in the entity's id attributes; null if any part of it is. */
    public @Nullable Object keyOf(Object entity) {
        References.requireId(entity);
        if (attributes.size() == 1 && attributes.get(0).mapping() instanceof BasicMapping basic) {
            Object stored = basic.type().toStored(attributes.get(0).get(entity));
            return stored == null ? null : Rows.key(stored);
        }
        return Rows.key(partsOf(entity), slots);
    }

    /** A row with the slots of the id, as far as the entity's id attributes fill them. */
    public @Nullable Object[] partsOf(Object entity) {
        @Nullable Object[] row = new Object[slots.size()];
        for (Attribute attribute : attributes) {
            ((ValueMapping) attribute.mapping()).write(attribute.get(entity), row);
        }
        return row;
    }

    /** The key of an instance of the id's class; null if any part of it is. */
    public @Nullable Object keyOfId(Object id) {
        @Nullable Object[] row = new Object[slots.size()];
        value.write(id, row);
        return Rows.key(row, slots);
    }

    /** An entity's id as users see it; null if any part of it is. */
    public @Nullable Object idOf(Object entity) {
        Object key = keyOf(entity);
        return key == null ? null : value.read(rowOf(key), new TargetsOfId(this, entity));
    }

    /** As {@link #idOf}, but null only if every part is. A primitive part of the id class that has no value is zero. */
    public @Nullable Object idSoFar(Object entity) {
        @Nullable Object[] row = partsOf(entity);
        if (Rows.allNull(row, slots)) {
            return null;
        }
        TargetsOfId targets = new TargetsOfId(this, entity);
        if (!(value instanceof EmbeddedMapping idClass)) {
            return value.read(row, targets);
        }
        @Nullable Object[] parts = new Object[idClass.attributes().size()];
        for (int i = 0; i < parts.length; i++) {
            Attribute part = idClass.attributes().get(i);
            Object given = part.read(row, targets);
            parts[i] = given == null && part.javaType().isPrimitive()
                    ? Array.get(Array.newInstance(part.javaType(), 1), 0)
                    : given;
        }
        return idClass.create(parts);
    }

    /** The id that a key stands for, where the id holds no entities. */
    public Object idOfKey(Object key) {
        return Objects.requireNonNull(value.read(rowOf(key), Associations.NONE));
    }

    /** A row that has only the id's slots. */
    public @Nullable Object[] rowOf(Object key) {
        @Nullable Object[] row = new Object[slots.size()];
        Rows.put(key, row, slots);
        return row;
    }

    /** Whether the database assigns the id as it inserts the row. */
    public boolean assignedByInsert() {
        return generated.size() == 1 && generated.get(0).generation() instanceof IdGeneration.IdentityColumn;
    }
}
