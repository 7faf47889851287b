package io.athanor.internal.immediate;

import io.athanor.events.AttributePhase;
import io.athanor.internal.access.References;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.KeyedMaps;
import io.athanor.internal.state.Links;
import io.athanor.internal.state.Positioning;
import io.athanor.internal.state.Sessions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shows a change to one side of a two-way relationship on the other, without loading a collection.
 *
 * <p>Where there is a foreign key, every change comes down to {@link #point pointing} it somewhere else. The side that
 * the application changed is <em>settled</em>: it has been checked, and is not touched again.
 */
final class TwoSides {
    private final Watches watches;

    TwoSides(Watches watches) {
        this.watches = watches;
    }

    /** A relationship inside an embedded value is left to the flush. */
    static boolean applyTo(CollectionMapping collection) {
        AttributePath mappedBy = collection.mappedBy();
        return collection.relationship().twoWay()
                && collection.path().steps().size() == 1
                && (mappedBy == null || mappedBy.steps().size() == 1);
    }

    /** Assigns either side of a to-one. Returns false, having done nothing, if the attribute is not two-way. */
    boolean assign(Object owner, Attribute attribute, @Nullable Object old, @Nullable Object value) {
        if (attribute.mapping() instanceof ReferenceMapping reference
                && reference.relationship().twoWay()) {
            point(owner, attribute, value, null);
            return true;
        }
        if (attribute.mapping() instanceof CollectionMapping inverse && applyTo(inverse)) {
            if (old != null && old != value) {
                left(owner, inverse, old);
            }
            if (value != null) {
                arrived(owner, inverse, value);
            }
            store(owner, attribute, value);
            return true;
        }
        return false;
    }

    /** Shows on the other side what a constructor has assigned to a to-one. */
    void show(Object owner, Attribute attribute) {
        Object value = attribute.get(owner);
        if (value != null && attribute.mapping() instanceof ReferenceMapping reference) {
            enter(owner, reference, value, null);
        } else if (value != null && attribute.mapping() instanceof CollectionMapping inverse) {
            arrived(owner, inverse, value);
        }
    }

    /** The application has put an element in the owner's side. */
    void arrived(Object owner, CollectionMapping side, Object element) {
        if (applyTo(side)) {
            Attribute foreignKey = foreignKey(side);
            if (foreignKey != null) {
                point(element, foreignKey, owner, side);
            } else if (side.inverse() != null) {
                add(/* owner= */ element, side.inverse(), /* element= */ owner);
            }
        }
    }

    /** The application has taken an element out of the owner's side. */
    void left(Object owner, CollectionMapping side, Object element) {
        if (applyTo(side)) {
            Attribute foreignKey = foreignKey(side);
            if (foreignKey != null) {
                References.load(element);
                if (foreignKey.get(element) == owner) {
                    point(element, foreignKey, null, side);
                }
            } else if (side.inverse() != null) {
                remove(/* owner= */ element, side.inverse(), /* element= */ owner);
            }
        }
    }

    /** Points an element's foreign key at a target, and moves the element from its old target's sides to the new one's. */
    private void point(
            Object element, Attribute foreignKey, @Nullable Object target, @Nullable CollectionMapping settled) {
        References.load(element);
        ReferenceMapping reference = (ReferenceMapping) foreignKey.mapping();
        Object old = foreignKey.get(element);
        if (old != target) {
            if (settled != null) {
                announce(AttributePhase.SET, element, foreignKey, old, target);
            }
            leave(element, reference, old, target == null ? settled : null);
            store(element, foreignKey, target);
        }
        try {
            if (target != null && (old != target || settled != null)) {
                enter(element, reference, target, settled);
            }
        } catch (RuntimeException refused) {
            store(element, foreignKey, old);
            if (old != null && old != target) {
                enter(element, reference, old, null);
            }
            throw refused;
        }
    }

    private void leave(
            Object element, ReferenceMapping reference, @Nullable Object target, @Nullable CollectionMapping settled) {
        for (CollectionMapping side : reference.inverses()) {
            if (target != null && !side.equals(settled) && concerns(side, target, element)) {
                remove(target, side, element);
            }
        }
    }

    private void enter(Object element, ReferenceMapping reference, Object target, @Nullable CollectionMapping settled) {
        for (CollectionMapping side : reference.inverses()) {
            if (!concerns(side, target, element)) {
                continue;
            }
            if (side.shape() == CollectionMapping.Shape.ONE && !side.equals(settled)) {
                replaceOne(target, side, element);
            } else if (settled != null
                    && !side.equals(settled)
                    && side.siblings().contains(settled)) {
                remove(target, side, element);
            } else if (!side.equals(settled) && belongsIn(side, element)) {
                add(target, side, element);
            }
        }
    }

    private static boolean concerns(CollectionMapping side, Object target, Object element) {
        return applyTo(side)
                && side.owner().javaType().isInstance(target)
                && side.layout().element().javaType().isInstance(element);
    }

    /** False too where only the database could tell. */
    private static boolean belongsIn(CollectionMapping side, Object element) {
        CollectionMapping.Partition partition = side.partition();
        if (partition == null) {
            return side.relationship().condition() == null;
        }
        Attribute attribute = partition.attribute();
        return attribute != null
                && ((BasicMapping) attribute.mapping()).type().matches(attribute.get(element), partition.stored());
    }

    /** The element that a one-to-one had before loses its foreign key. */
    private void replaceOne(Object owner, CollectionMapping side, @Nullable Object element) {
        References.load(owner);
        Attribute attribute = side.path().last();
        Object previous = attribute.get(owner);
        if (previous != element) {
            announce(AttributePhase.SET, owner, attribute, previous, element);
            if (previous != null && element != null) {
                left(owner, side, previous);
            }
            store(owner, attribute, element);
        }
    }

    private void add(Object owner, CollectionMapping side, Object element) {
        if (side.owner().javaType().isInstance(owner) && !Known.holds(side, owner, element)) {
            announce(AttributePhase.ADD, owner, side.path().last(), null, element);
            if (Known.isLoaded(side, owner)) {
                KeyedMaps.guard(side, owner);
            }
            int end = Known.isLoaded(side, owner) && side.path().get(owner) instanceof List<?> list ? list.size() : 0;
            Links.add(side, owner, element);
            renumber(owner, side, end);
        }
    }

    private void remove(Object owner, CollectionMapping side, Object element) {
        if (side.shape() == CollectionMapping.Shape.ONE) {
            if (References.isLoaded(owner) ? side.path().get(owner) == element : Sessions.owning(owner) != null) {
                replaceOne(owner, side, null);
            }
        } else if (side.owner().javaType().isInstance(owner) && Known.mayHold(side, owner, element)) {
            announce(AttributePhase.REMOVE, owner, side.path().last(), null, element);
            Links.remove(side, owner, element);
            renumber(owner, side, 0);
        }
    }

    /** The places in a list that is not loaded are settled by the flush. */
    private static void renumber(Object owner, CollectionMapping side, int from) {
        if (side.positions() != null
                && Known.isLoaded(side, owner)
                && side.path().get(owner) instanceof List<?> list) {
            Positioning.apply(side, list, from);
        }
    }

    private void announce(
            AttributePhase phase, Object owner, Attribute attribute, @Nullable Object old, @Nullable Object value) {
        Watch watch = watches.of(owner, attribute);
        if (watch != null) {
            watch.checks().announce(phase, owner, old, value);
        }
    }

    private void store(Object owner, Attribute attribute, @Nullable Object value) {
        if (watches.of(owner, attribute) instanceof ValueWatch watch) {
            watch.store(owner, value);
        } else {
            attribute.set(owner, value);
        }
    }

    /** The element's to-one that a side is mapped by; null for a many-to-many. */
    static @Nullable Attribute foreignKey(CollectionMapping side) {
        AttributePath mappedBy = side.mappedBy();
        return mappedBy != null
                        && mappedBy.steps().size() == 1
                        && mappedBy.last().mapping() instanceof ReferenceMapping
                ? mappedBy.last()
                : null;
    }
}
