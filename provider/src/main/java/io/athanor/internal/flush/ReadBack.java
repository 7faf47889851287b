package io.athanor.internal.flush;

import io.athanor.internal.model.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings to new entities what the database put into their rows: defaults, and foreign keys that it looked up. */
final class ReadBack {

    private ReadBack() {}

    /** Called once the rows are in, and before they become the entities' snapshots. */
    static void complete(Workspace work, List<EntityChange> changes) {
        for (int i = 0; i < changes.size(); i++) {
            if (!changes.get(i).unread.isEmpty() || !changes.get(i).lookedUp.isEmpty()) {
                read(work, changes.subList(i, changes.size()));
                return;
            }
        }
    }

    private static void read(Workspace work, List<EntityChange> changes) {
        Map<List<?>, List<EntityChange>> unread = new LinkedHashMap<>();
        for (EntityChange change : changes) {
            if (!change.unread.isEmpty()) {
                unread.computeIfAbsent(List.of(change.entry.type(), change.unread), key -> new ArrayList<>())
                        .add(change);
            }
        }
        for (List<EntityChange> alike : unread.values()) {
            List<Slot> slots = alike.get(0).unread;
            Map<Object, @Nullable Object[]> rows = work.loader()
                    .statements()
                    .readSlots(
                            alike.get(0).entry.type(),
                            slots,
                            alike.stream().map(change -> change.entry.key()).toList());
            for (EntityChange change : alike) {
                Object[] row = rows.get(change.entry.key());
                slots.forEach(slot -> change.received(slot, row == null ? null : row[slot.index()]));
            }
        }
        for (EntityChange change : changes) {
            change.lookedUp.forEach(
                    (target, id) -> work.loader().keyReferences().resolved(target, id));
        }
    }
}
