package io.athanor.internal.flush;

import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a row of a join table that is also an entity's from being written by both the collection and the entity. */
final class LinkEntities {

    private final List<EntityChange> changes;
    private final Map<List<?>, Set<CompositeKey>> rows = new HashMap<>(0);

    LinkEntities(List<EntityChange> changes) {
        this.changes = changes;
    }

    /** Whether the flush inserts, or deletes, the link entity for this row of the collection. */
    boolean write(CollectionTableWriter writer, Object ownerKey, @Nullable Object[] row, boolean insert) {
        EntityType link = writer.mapping.linkEntity();
        if (link == null) {
            return false;
        }
        List<Slot> foreignKey = writer.mapping.layout().foreignKey();
        List<Slot> slots = Stream.concat(foreignKey.stream(), writer.mapping.layout().element().slots().stream())
                .toList();
        @Nullable Object[] values = new Object[slots.size()];
        Arrays.setAll(
                values,
                i -> i < foreignKey.size()
                        ? Rows.part(ownerKey, i)
                        : row[slots.get(i).index()]);
        return rows.computeIfAbsent(List.of(writer, insert), key -> written(link, slots, insert))
                .contains(new CompositeKey(values));
    }

    private Set<CompositeKey> written(EntityType link, List<Slot> slots, boolean insert) {
        Set<CompositeKey> keys = new HashSet<>();
        for (EntityChange change : changes) {
            Object[] row = insert ? change.after : change.before;
            if (row != null
                    && (insert ? change.before : change.after) == null
                    && change.entry.type().isA(link)) {
                TableWriter table = change.writer.tables.get(0);
                keys.add(new CompositeKey(slots.stream()
                        .map(slot -> table.position(column -> column.name.equals(slot.column())))
                        .map(position -> position < 0
                                ? null
                                : row[table.columns.get(position).slot.index()])
                        .toArray()));
            }
        }
        return keys;
    }
}
