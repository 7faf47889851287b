package io.athanor.internal.flush;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Links;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the collections whose foreign key or index is in the elements' own rows. The values go into the elements' shadow
 * slots, and so out with the elements' own inserts and updates.
 */
final class Shadows {

    private final Workspace work;
    private final ChangeSet changes;

    Shadows(Workspace work, ChangeSet changes) {
        this.work = work;
        this.changes = changes;
    }

    static boolean areWrittenBy(CollectionMapping mapping) {
        CollectionMapping.Layout layout = mapping.layout();
        return layout.table() == null
                && (layout.owning() || layout.index() != null || shadowPartition(mapping) != null);
    }

    /** Whether the collection writes the foreign key in its elements' rows, and not just reads it. */
    static boolean writesKey(CollectionMapping mapping) {
        return mapping.layout().owning()
                && mapping.layout().foreignKey().stream().anyMatch(slot -> slot.insertable() || slot.updatable());
    }

    private static CollectionMapping.@Nullable Partition shadowPartition(CollectionMapping mapping) {
        CollectionMapping.Partition partition = mapping.partition();
        return partition != null && partition.attribute() == null ? partition : null;
    }

    /** Every element is let go before any is taken, so that one can move between collections in either order. */
    void write(List<CollectionChange> collections) {
        Map<Object, Entry> entries = entriesOfElements(collections);
        for (CollectionChange change : collections) {
            Set<Entry> kept = new HashSet<>();
            change.next.entities().forEach(element -> kept.add(entries.get(element)));
            for (Object element : change.stored().entities()) {
                Entry entry = entries.get(element);
                if (entry != null && !kept.contains(entry)) {
                    letGo(change, entry);
                }
            }
        }
        for (CollectionChange change : collections) {
            List<Object> elements = change.next.entities();
            // With no index to renumber, an element that stays is left alone: a sibling may have taken it.
            Set<Object> staying = Links.identitySet(
                    change.mapping.layout().index() == null ? change.stored().entities() : List.of());
            for (int i = 0; i < elements.size(); i++) {
                Entry entry = entries.get(elements.get(i));
                if (entry != null && !staying.contains(elements.get(i))) {
                    take(
                            change,
                            i,
                            writesKey(change.mapping) ? changes.ownerKey(change) : null,
                            changes.rowAfter(entry));
                }
            }
            if (change.mapping.layout().owning() && changes.differs(change)) {
                changes.markModified(change.state.owner());
            }
        }
    }

    /** The loaded, living entry of each element. A detached element is written through the session's own instance. */
    private Map<Object, Entry> entriesOfElements(List<CollectionChange> collections) {
        Map<Object, Entry> entries = new IdentityHashMap<>();
        Map<EntityType, List<Object>> unmanaged = new LinkedHashMap<>();
        for (CollectionChange change : collections) {
            for (List<Object> elements : List.of(change.stored().entities(), change.next.entities())) {
                for (Object element : elements) {
                    Entry entry = work.context().entryOf(element);
                    if (entry != null) {
                        entries.put(element, entry);
                    } else {
                        unmanaged
                                .computeIfAbsent(
                                        Objects.requireNonNull(change.mapping.target()), t -> new ArrayList<>())
                                .add(element);
                    }
                }
            }
        }
        unmanaged.forEach((type, elements) -> {
            work.loader()
                    .loadAll(
                            type,
                            elements.stream()
                                    .map(type.identity()::keyOf)
                                    .filter(Objects::nonNull)
                                    .toList());
            for (Object element : elements) {
                Object key = type.identity().keyOf(element);
                entries.put(element, key == null ? null : work.context().find(type, key));
            }
        });
        entries.values().removeIf(entry -> entry == null || !entry.isAlive());
        work.loader().completeOrFail(entries.values());
        return entries;
    }

    private void letGo(CollectionChange change, Entry element) {
        CollectionMapping.Layout layout = change.mapping.layout();
        Object[] row = changes.rowAfter(element);
        if (writesKey(change.mapping)) {
            if (!changes.ownerKey(change).equals(Rows.key(row, layout.foreignKey()))) {
                return;
            }
            Rows.put(null, row, layout.foreignKey());
        }
        ValueMapping index = layout.index();
        if (index != null && index.slots().stream().allMatch(Slot::nullable)) {
            Rows.put(null, row, index.slots());
        }
    }

    /** Puts the owner's key and the index of the element at a position into the element's row. */
    static void take(CollectionChange change, int position, @Nullable Object ownerKey, @Nullable Object[] row) {
        CollectionMapping.Layout layout = change.mapping.layout();
        if (writesKey(change.mapping)) {
            Rows.put(ownerKey, row, layout.foreignKey());
        }
        CollectionMapping.Partition partition = shadowPartition(change.mapping);
        if (partition != null) {
            row[partition.slot().index()] = partition.stored();
        }
        if (layout.index() != null) {
            Object[] indexed = Objects.requireNonNull(change.next.rows().get(position));
            layout.index().slots().forEach(slot -> row[slot.index()] = indexed[slot.index()]);
        }
    }
}
