package io.athanor.internal.model;

import io.athanor.annotations.AnyReference.OnDelete;
import io.athanor.internal.access.References;
import io.athanor.internal.sql.SqlType;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A reference to an entity of any class, stored as the name of that class's entity and its id. */
public final class AnyMapping implements ValueMapping {

    /** An entity, by its class and its key. */
    public record Target(EntityType type, Object key) {}

    private final Relationship relationship;
    private final Class<?> javaType;
    private final List<Slot> slots;
    private final List<EntityType> targets;
    private final OnDelete onDelete;
    private final Map<String, EntityType> byName = new HashMap<>();
    private final Map<Class<?>, EntityType> byClass = new HashMap<>();

    /** Each target has an id of one column. Where their types differ, the id's slot holds them all as text. */
    public AnyMapping(
            Relationship relationship,
            Class<?> javaType,
            Slot typeSlot,
            Slot idSlot,
            List<EntityType> targets,
            OnDelete onDelete) {
        this.relationship = relationship;
        this.javaType = javaType;
        this.slots = List.of(typeSlot, idSlot);
        this.targets = List.copyOf(targets);
        this.onDelete = onDelete;
        for (EntityType target : targets) {
            byName.put(target.name(), target);
            byClass.put(target.javaType(), target);
        }
    }

    /** Whether an id that is stored in this way can be held as text, beside ids of other types. */
    public static boolean canBeText(SqlType type) {
        Class<?> stored = type.storedClass();
        return stored == String.class || stored == UUID.class || isWhole(type);
    }

    public static boolean isWhole(SqlType type) {
        Class<?> stored = type.storedClass();
        return stored == Long.class || stored == Integer.class || stored == Short.class || stored == Byte.class;
    }

    public Relationship relationship() {
        return relationship;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    /** Holds the {@linkplain EntityType#name name} of the target's own class. */
    public Slot typeSlot() {
        return slots.get(0);
    }

    public Slot idSlot() {
        return slots.get(1);
    }

    @Override
    public List<Slot> slots() {
        return slots;
    }

    /** Every entity that the attribute can hold, subclasses and abstract ones included. */
    public List<EntityType> targets() {
        return targets;
    }

    public OnDelete onDelete() {
        return onDelete;
    }

    /** The class of a value of the attribute. */
    public EntityType typeOf(Object entity) {
        EntityType type = byClass.get(References.entityClass(entity.getClass()));
        if (type == null) {
            throw new PersistenceException(
                    this + " cannot refer to a " + entity.getClass().getName()
                            + ". Give it an entity of this unit whose id is one number, string or UUID");
        }
        return type;
    }

    /** What the row refers to; null if nothing. A stored name is only ever looked up among the targets. */
    public @Nullable Target targetOf(@Nullable Object[] row) {
        Object name = row[typeSlot().index()];
        Object id = row[idSlot().index()];
        if (name == null || id == null) {
            return null;
        }
        EntityType type = byName.get(name.toString().stripTrailing());
        if (type == null) {
            throw new PersistenceException(this + " has the type name '" + name + "' in " + typeSlot()
                    + ", which is none of " + targets + ". Give the entity that name, or correct the row");
        }
        try {
            return new Target(type, Rows.key(as(type.identity().slots().get(0).type(), id)));
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    this + " has a value in " + idSlot() + " that is no id of " + type + ". Correct the row", e);
        }
    }

    /** The key over {@link #slots} that refers to the entity of this class and key. */
    public Object keyFor(EntityType type, Object key) {
        return new CompositeKey(new Object[] {
            type.name(), as(idSlot().type(), Objects.requireNonNull(Rows.part(key, 0)))
        });
    }

    /** The key over {@link #slots} that refers to the entity; null if it has no id yet. */
    public @Nullable Object keyOf(Object entity) {
        EntityType type = typeOf(entity);
        Object key = type.identity().keyOf(entity);
        return key == null ? null : keyFor(type, key);
    }

    private static Object as(SqlType type, Object id) {
        Class<?> wanted = type.storedClass();
        if (wanted.isInstance(id)) {
            return id;
        }
        if (wanted == String.class) {
            return id.toString();
        }
        return wanted == UUID.class
                ? UUID.fromString(id.toString())
                : Numbers.as(wanted, id instanceof Number number ? number : Long.valueOf(id.toString()));
    }

    @Override
    public void write(@Nullable Object value, @Nullable Object[] row) {
        Rows.put(value == null ? null : keyOf(value), row, slots);
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        Object stored = Rows.key(row, slots);
        return value == null ? stored == null : stored != null && stored.equals(keyOf(value));
    }

    @Override
    public @Nullable Object read(@Nullable Object[] row, Associations associations) {
        Target target = targetOf(row);
        return target == null ? null : associations.any(this, target);
    }

    @Override
    public String toString() {
        return relationship.name();
    }
}
