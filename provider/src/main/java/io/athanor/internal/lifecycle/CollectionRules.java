package io.athanor.internal.lifecycle;

import io.athanor.internal.access.References;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.KeyedMaps;
import io.athanor.internal.state.LargeValue;
import io.athanor.internal.state.Links;
import io.athanor.internal.state.Paths;
import io.athanor.internal.state.Positioning;
import java.util.List;
import java.util.Set;

/** Gives the elements of a collection what being in it means for them: a key, a position, a partition's value. */
final class CollectionRules {

    private CollectionRules() {}

    /** Whether a change cannot be written without the rest of the collection. */
    static boolean needsContents(CollectionMapping mapping) {
        return mapping.shape() != CollectionMapping.Shape.LARGE
                && (mapping.layout().owning()
                        || mapping.layout().index() != null
                        || mapping.positions() != null
                        || mapping.partition() != null);
    }

    static void apply(CollectionState state) {
        CollectionMapping mapping = state.mapping();
        boolean large = mapping.shape() == CollectionMapping.Shape.LARGE;
        if (mapping.layout().elementKey() == null
                && mapping.positions() == null
                && mapping.partition() == null
                && !large) {
            return;
        }
        Object value = state.current();
        if (value == null || state.isUnopened(value)) {
            return;
        }
        KeyedMaps.rekey(mapping, state.owner().entity());
        if (large) {
            applyToLarge(state, (LargeValue<?>) value);
        }
        if (!Dirty.collection(state, value)) {
            return;
        }
        if (mapping.positions() != null) {
            Positioning.apply(mapping, (List<?>) value);
        }
        if (mapping.partition() != null) {
            CollectionSnapshot stored = state.stored();
            Set<Object> old = Links.identitySet(stored == null ? List.of() : stored.entities());
            for (Object element : Elements.of(mapping, value)) {
                if (element != null && !old.contains(element)) {
                    enterPartition(mapping, element);
                }
            }
        }
    }

    /** Gives an element the value of the collection's partition, if an attribute holds that. */
    static void enterPartition(CollectionMapping mapping, Object element) {
        CollectionMapping.Partition partition = mapping.partition();
        Attribute attribute = partition == null ? null : partition.attribute();
        if (partition != null && attribute != null) {
            References.load(element);
            attribute.set(element, ((BasicMapping) attribute.mapping()).type().toJava(partition.stored()));
        }
    }

    /** Nothing can be read from a large collection but through the database, so it writes even as a mappedBy side. */
    private static void applyToLarge(CollectionState state, LargeValue<?> large) {
        large.attach(state);
        CollectionMapping mapping = state.mapping();
        AttributePath back = mapping.mappedBy();
        Object owner = state.owner().entity();
        if (back == null) {
            return;
        }
        for (Object element : large.pending().removed()) {
            if (back.last().mapping() instanceof CollectionMapping owning) {
                Links.remove(owning, /* owner= */ element, /* element= */ owner);
            } else if (!mapping.relationship().orphanRemoval()) {
                References.load(element);
                Paths.set(back, element, back.get(element) == owner ? null : back.get(element));
            }
        }
        for (Object element : large.pending().added()) {
            if (back.last().mapping() instanceof CollectionMapping owning) {
                Links.add(owning, /* owner= */ element, /* element= */ owner);
            } else {
                References.load(element);
                Paths.set(back, element, owner);
            }
        }
    }
}
