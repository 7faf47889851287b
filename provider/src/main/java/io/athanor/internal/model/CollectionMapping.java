package io.athanor.internal.model;

import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.criteria.Nulls;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that is stored in other rows, which point back at its owner: a to-many, an element collection, or the
 * {@code mappedBy} side of a one-to-one, which is a collection of at most one.
 *
 * <p>Each element has a <em>collection row</em>. It is a row of a {@linkplain Layout#table table} of the collection's
 * own, or else the row of the element's entity. Columns that the collection needs there and that no attribute of the
 * element maps are that entity's {@linkplain EntityType#shadowSlots shadow slots}.
 */
public final class CollectionMapping implements Mapping {

    /** The kind of Java value. */
    public enum Shape {
        /** The element itself, or null. */
        ONE,
        /** A {@code Collection} or a {@code List} with no stored order. */
        BAG,
        /** A {@code List} whose positions, from 0, are stored in the index. */
        LIST,
        SET,
        SORTED_SET,
        MAP,
        SORTED_MAP;

        public boolean isMap() {
            return this == MAP || this == SORTED_MAP;
        }
    }

    /**
     * Where the collection rows are and what they hold.
     *
     * @param table the join table or collection table; null if the rows are the elements' own
     * @param foreignKey the slots of the collection row that point at the owner
     * @param ownerSlots the slots of the owner's row that they match, one for one. If they are its id's, in that order
     * @param element if the rows are the elements' own, a reference over their id slots
     * @param index a list's position or a map's stored key, over the collection row
     * @param elementKey how a map's key follows from the element; then there is no index
     * @param owning whether this side writes the foreign key and the element. The index of a {@code mappedBy}
     *     one-to-many is written all the same, where it is in shadow slots
     */
    public record Layout(
            @Nullable Table table,
            List<Slot> foreignKey,
            List<Slot> ownerSlots,
            ValueMapping element,
            @Nullable ValueMapping index,
            @Nullable ElementKey elementKey,
            List<Order> orderBy,
            boolean owning) {}

    /** A join table or collection table, with the slots of its row in order. */
    public record Table(QualifiedName name, List<Slot> slots) {}

    /**
     * One item of {@code @OrderBy}.
     *
     * @param path from the element; with no steps it is the element itself, which for an entity is its id
     */
    public record Order(AttributePath path, boolean descending, Nulls nulls) {}

    private final Relationship relationship;
    private final Shape shape;
    private @Nullable Layout layout;
    private @Nullable EntityType owner;
    private @Nullable AttributePath path;
    private int position;

    public CollectionMapping(Relationship relationship, Shape shape) {
        this.relationship = relationship;
        this.shape = shape;
    }

    /** Boot calls this once, when the other side of the relationship is known. */
    public void define(EntityType owner, AttributePath path, int position, Layout layout) {
        this.owner = owner;
        this.path = path;
        this.position = position;
        this.layout = layout;
    }

    public Relationship relationship() {
        return relationship;
    }

    public Shape shape() {
        return shape;
    }

    public Layout layout() {
        return Objects.requireNonNull(layout);
    }

    /** The topmost entity that has the attribute. */
    public EntityType owner() {
        return Objects.requireNonNull(owner);
    }

    /** From the owner to the attribute. */
    public AttributePath path() {
        return Objects.requireNonNull(path);
    }

    /** Its index in {@link EntityType#collections}, which is the same for every subclass. */
    public int position() {
        return position;
    }

    /** The entity of the elements; null for an element collection. */
    public @Nullable EntityType target() {
        return layout().element() instanceof ReferenceMapping reference ? reference.target() : null;
    }

    @Override
    public String toString() {
        return relationship.name();
    }
}
