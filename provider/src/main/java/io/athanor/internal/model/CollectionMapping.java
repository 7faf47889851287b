package io.athanor.internal.model;

import io.athanor.internal.access.Instantiator;
import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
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
        SORTED_MAP,
        /** A {@code Map<K, List<E>>}: the elements, grouped by their {@linkplain Layout#elementKey key}. */
        LIST_GROUPS,
        /** A {@code Map<K, Set<E>>}, likewise. */
        SET_GROUPS,
        /** A {@code LargeCollection}, which is never loaded whole. */
        LARGE;

        public boolean isGrouped() {
            return this == LIST_GROUPS || this == SET_GROUPS;
        }

        public boolean isMap() {
            return this == MAP || this == SORTED_MAP || isGrouped();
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

    /**
     * {@code @Partition}: the collection has the rows with one value in a slot of the collection row, and writes it.
     *
     * @param attribute the element's attribute that has the slot; null for a shadow slot or one of the table's
     */
    public record Partition(
            Slot slot, Object stored, @Nullable Attribute attribute) {}

    /**
     * {@code @Ordering}: an attribute of the elements that follows their index.
     *
     * @param valueAt gives a value of the attribute's own class
     */
    public record Positions(Attribute attribute, IntFunction<Object> valueAt) {}

    /**
     * What it has beyond its layout.
     *
     * @param mappedBy from the element to the owning side
     * @param linkEntity an entity that is mapped on its join table
     */
    public record Features(
            @Nullable AttributePath mappedBy,
            @Nullable Partition partition,
            @Nullable Positions positions,
            @Nullable Instantiator collectionClass,
            @Nullable EntityType linkEntity) {}

    private final Relationship relationship;
    private final Shape shape;
    private @Nullable Layout layout;
    private @Nullable EntityType owner;
    private @Nullable AttributePath path;
    private int position;
    private Features features = new Features(null, null, null, null, null);
    private final List<CollectionMapping> inverses = new ArrayList<>(0);

    public CollectionMapping(Relationship relationship, Shape shape) {
        this.relationship = relationship;
        this.shape = shape;
    }

    /** Boot calls this once, when the other side of the relationship is known. */
    public void define(EntityType owner, AttributePath path, int position, Layout layout, Features features) {
        this.features = features;
        Mapping otherSide =
                features.mappedBy() == null ? null : features.mappedBy().last().mapping();
        if (otherSide instanceof ReferenceMapping reference) {
            reference.inverses().add(this);
        } else if (otherSide instanceof CollectionMapping collection) {
            collection.inverses.add(this);
            inverses.add(collection);
        }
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

    /** From the element to the owning side; null if this is it. */
    public @Nullable AttributePath mappedBy() {
        return features.mappedBy();
    }

    /** The other side of a many-to-many, whichever of the two this is; null if there is none. */
    public @Nullable CollectionMapping inverse() {
        return main(inverses);
    }

    static @Nullable CollectionMapping main(List<CollectionMapping> sides) {
        for (CollectionMapping side : sides) {
            if (side.partition() == null && side.relationship.condition() == null) {
                return side;
            }
        }
        return sides.isEmpty() ? null : sides.get(0);
    }

    public @Nullable Partition partition() {
        return features.partition();
    }

    /** The owner's collections that split the same rows by the same slot, this one included. */
    public List<CollectionMapping> siblings() {
        Partition own = partition();
        if (own == null) {
            return List.of(this);
        }
        List<CollectionMapping> siblings = new ArrayList<>();
        for (CollectionMapping other : owner().collections()) {
            Partition theirs = other.partition();
            if (theirs != null
                    && theirs.slot().equals(own.slot())
                    && other.owner().equals(owner)
                    && Objects.equals(other.target(), target())
                    && other.layout().foreignKey().equals(layout().foreignKey())) {
                siblings.add(other);
            }
        }
        return siblings;
    }

    public @Nullable Positions positions() {
        return features.positions();
    }

    /** Creates the user's own class of collection, if there is one. The attribute may be declared as that class. */
    public @Nullable Instantiator collectionClass() {
        return features.collectionClass();
    }

    public @Nullable EntityType linkEntity() {
        return features.linkEntity();
    }

    @Override
    public String toString() {
        return relationship.name();
    }
}
