package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The identity map: one entry for each entity of a session, in the order in which they came. */
public final class PersistenceContext {

    private List<Entry> entries = new ArrayList<>();
    private KeyIndex byKey = new KeyIndex();
    private int detached;
    private int generation;

    /** Covers the first {@link #indexed} entries. It is built on demand, so a session that only reads never pays. */
    private @Nullable Map<Object, Entry> byInstance;

    private int indexed;

    /** The entry with this key anywhere in the type's hierarchy, removed ones included. */
    public @Nullable Entry find(EntityType type, Object key) {
        return byKey.get(type.root(), key);
    }

    /** The entry of this very instance, removed ones included. */
    public @Nullable Entry entryOf(Object entity) {
        if (byInstance == null) {
            byInstance = new IdentityHashMap<>(entries.size());
        }
        for (; indexed < entries.size(); indexed++) {
            Entry entry = entries.get(indexed);
            if (entry.status() != Entry.Status.DETACHED) {
                byInstance.put(entry.entity(), entry);
            }
        }
        return byInstance.get(entity);
    }

    public Entry add(Object entity, EntityType type, @Nullable Object key, Entry.Status status) {
        Entry entry = new Entry(entity, type, key, status);
        entries.add(entry);
        if (key != null) {
            byKey.put(entry);
        }
        return entry;
    }

    /** Files the entry under a key: its first, or the one that it takes back when a removal is undone. */
    public void setKey(Entry entry, Object key) {
        entry.setKey(key);
        byKey.put(entry);
    }

    /**
     * The entries, with some detached ones among them. Walk it by index: loading and persisting append to it, and
     * nothing else changes this list.
     */
    public List<Entry> entries() {
        return entries;
    }

    /** Changes whenever the context is cleared. */
    public int generation() {
        return generation;
    }

    public void detach(Entry entry) {
        if (entry.status() == Entry.Status.DETACHED) {
            return;
        }
        entry.release();
        if (entry.hasKey()) {
            byKey.remove(entry);
        }
        if (byInstance != null) {
            byInstance.remove(entry.entity(), entry);
        }
        if (++detached > 64 && detached * 2 > entries.size()) {
            List<Entry> remaining = new ArrayList<>(entries);
            remaining.removeIf(each -> each.status() == Entry.Status.DETACHED);
            restart(remaining);
        }
    }

    public void clear() {
        generation++;
        if (!entries.isEmpty()) {
            entries.forEach(Entry::release);
            byKey = new KeyIndex();
            restart(new ArrayList<>());
        }
    }

    private void restart(List<Entry> remaining) {
        entries = remaining;
        detached = 0;
        byInstance = null;
        indexed = 0;
    }
}
