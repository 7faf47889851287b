package io.athanor.internal.state;

import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the target of a foreign key that refers to another unique key than the id, by the stored rows. */
final class UniqueKeyIndex {
    private final ReferenceMapping reference;

    /** Who last had each key. It is checked before it is believed, since nothing is taken out. */
    private final Map<Object, Entry> byKey = new HashMap<>();

    UniqueKeyIndex(ReferenceMapping reference, List<Entry> entries) {
        this.reference = reference;
        entries.forEach(this::note);
    }

    void note(Entry entry) {
        Object key = entry.type().isA(reference.target()) ? keyOf(entry) : null;
        if (key != null) {
            byKey.put(key, entry);
        }
    }

    @Nullable
    Entry find(Object key) {
        Entry entry = byKey.get(key);
        return entry != null && entry.status() == Entry.Status.MANAGED && key.equals(keyOf(entry)) ? entry : null;
    }

    private @Nullable Object keyOf(Entry entry) {
        return entry.hasRow() && entry.isLoaded() ? Rows.key(entry.row(), reference.targetSlots()) : null;
    }
}
