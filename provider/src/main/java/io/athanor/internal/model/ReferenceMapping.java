package io.athanor.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entity, stored as a foreign key in the row: the owning side of a to-one, or an element or key of a collection. A
 * to-one over a join table is the same thing with its slots in an {@linkplain EntityTable#optional optional} table.
 */
public final class ReferenceMapping implements ValueMapping {

    /** What the foreign key's columns are to the row that holds them. */
    public enum Role {
        /** Columns of its own. */
        FOREIGN_KEY,
        /** {@code @MapsId}: the slots are the id's. They are taken from the target on persist, and not written again. */
        MAPS_ID,
        /** {@code @PrimaryKeyJoinColumn}: read-only slots over the primary key, for which there may be no target. */
        SHARED_KEY
    }

    private final Relationship relationship;
    private final EntityType target;
    private final List<Slot> slots;
    private final List<Slot> targetSlots;
    private final Role role;
    private @Nullable Boolean byId;
    private final List<CollectionMapping> inverses = new ArrayList<>(0);

    public ReferenceMapping(
            Relationship relationship, EntityType target, List<Slot> slots, List<Slot> targetSlots, Role role) {
        this.relationship = relationship;
        this.target = target;
        this.slots = List.copyOf(slots);
        this.targetSlots = List.copyOf(targetSlots);
        this.role = role;
    }

    public Relationship relationship() {
        return relationship;
    }

    public EntityType target() {
        return target;
    }

    @Override
    public Class<?> javaType() {
        return target.javaType();
    }

    @Override
    public List<Slot> slots() {
        return slots;
    }

    /** The slots of the target's row that {@link #slots} match, one for one. If they are its id's, in that order. */
    public List<Slot> targetSlots() {
        return targetSlots;
    }

    public Role role() {
        return role;
    }

    /** The {@code mappedBy} sides that name it. There may be several, each with some of the rows. */
    public List<CollectionMapping> inverses() {
        return inverses;
    }

    /** The {@code mappedBy} side, or of several the first that has all the rows; null if there is none. */
    public @Nullable CollectionMapping inverse() {
        return CollectionMapping.main(inverses);
    }

    /** Whether the foreign key holds the target's id, rather than another unique key. */
    public boolean byId() {
        // Not worked out earlier, as the target's own id may still be in the making then.
        Boolean known = byId;
        if (known == null) {
            known = target.identity().is(targetSlots);
            byId = known;
        }
        return known;
    }

    /** The foreign key that refers to the entity; null if it has no such key yet. */
    public @Nullable Object keyOf(Object entity) {
        return target.keyOf(entity, targetSlots);
    }

    @Override
    public void write(@Nullable Object value, @Nullable Object[] row) {
        if (role == Role.FOREIGN_KEY) {
            Rows.put(value == null ? null : keyOf(value), row, slots);
        }
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        if (role != Role.FOREIGN_KEY) {
            return true;
        }
        Object stored = Rows.key(row, slots);
        return value == null ? stored == null : stored != null && stored.equals(keyOf(value));
    }

    @Override
    public @Nullable Object read(@Nullable Object[] row, Associations associations) {
        Object key = Rows.key(row, slots);
        return key == null ? null : associations.target(this, key);
    }

    @Override
    public String toString() {
        return relationship.name();
    }
}
