package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A list of entries that finds one by its key or by its instance. Both indexes are built on demand, so a session that only
 * reads a result in the order of its ids pays for neither.
 */
final class EntryIndex {
    private static final long NO_NUMBER = Long.MIN_VALUE;

    private final List<Entry> entries = new ArrayList<>();
    private final KeyIndex byKey = new KeyIndex();
    private @Nullable Map<Object, Entry> byInstance;
    private @Nullable EntriesByType byType;

    /** How many of the entries {@link #byKey} covers. The keys of the rest are whole numbers, in ascending order. */
    private int coveredByKey;

    private int coveredByInstance;

    /** No entry has a whole number above this as its key. */
    private long highest = NO_NUMBER;

    List<Entry> entries() {
        return entries;
    }

    EntriesByType byType() {
        if (byType == null) {
            byType = new EntriesByType();
        }
        return byType;
    }

    void add(Entry entry) {
        long number = entry.hasKey() ? wholeNumber(entry.key()) : NO_NUMBER;
        entries.add(entry);
        if (number > highest) {
            highest = number;
        } else {
            byKey();
        }
    }

    void setKey(Entry entry, Object key) {
        KeyIndex index = byKey();
        entry.setKey(key);
        index.put(entry);
        highest = Math.max(highest, wholeNumber(key));
    }

    /** Takes the entry out of the indexes. It stays in the list. */
    void drop(Entry entry) {
        if (entry.hasKey()) {
            byKey().remove(entry);
        }
        if (byInstance != null) {
            byInstance.remove(entry.entity(), entry);
        }
    }

    /** Gives up both indexes, and spares the collector their tables. The list stays, for whoever is still walking it. */
    void discard() {
        byKey.clear();
        if (byInstance != null) {
            byInstance.clear();
        }
    }

    /** A copy without the detached entries. */
    EntryIndex compacted() {
        EntryIndex copy = new EntryIndex();
        for (Entry entry : entries) {
            if (entry.status() != Entry.Status.DETACHED) {
                copy.entries.add(entry);
                if (entry.hasKey() && find(entry.type(), entry.key()) == entry) {
                    copy.byKey.put(entry);
                }
            }
        }
        copy.coveredByKey = copy.entries.size();
        copy.highest = highest;
        return copy;
    }

    @Nullable
    Entry find(EntityType type, Object key) {
        return wholeNumber(key) > highest ? null : byKey().get(type.root(), key);
    }

    @Nullable
    Entry entryOf(Object entity) {
        if (byInstance == null) {
            byInstance = new IdentityHashMap<>(entries.size());
        }
        for (; coveredByInstance < entries.size(); coveredByInstance++) {
            Entry entry = entries.get(coveredByInstance);
            if (entry.status() != Entry.Status.DETACHED) {
                byInstance.put(entry.entity(), entry);
            }
        }
        return byInstance.get(entity);
    }

    /** The entry of this very instance, for a thread that may not be the session's: it changes nothing. */
    @Nullable
    Entry peek(EntityType type, Object entity, @Nullable Object key) {
        Entry entry = key == null ? null : peekBeyondTheIndex(wholeNumber(key));
        if (key != null && (entry == null || entry.entity() != entity)) {
            entry = byKey.peek(type.root(), key);
        }
        if (entry != null && entry.entity() == entity) {
            return entry;
        }
        boolean mayLackKey = key == null || (key instanceof Number number && number.longValue() == 0);
        for (Object each : mayLackKey ? entries.toArray() : new Object[0]) {
            if (each instanceof Entry known && known.entity() == entity && known.isAlive()) {
                return known;
            }
        }
        return null;
    }

    private @Nullable Entry peekBeyondTheIndex(long number) {
        try {
            for (int low = coveredByKey, high = entries.size() - 1; low <= high; ) {
                int middle = (low + high) >>> 1;
                Entry entry = entries.get(middle);
                long found = entry != null && entry.hasKey() ? wholeNumber(entry.key()) : Long.MAX_VALUE;
                if (found == number) {
                    return entry;
                } else if (found < number) {
                    low = middle + 1;
                } else {
                    high = middle - 1;
                }
            }
            return null;
        } catch (IndexOutOfBoundsException growing) {
            return null; // Another thread is using the session, so it is not the one that the caller's entity is in.
        }
    }

    private KeyIndex byKey() {
        if (coveredByKey < entries.size()) {
            byKey.reserve(entries.size() - coveredByKey);
            for (; coveredByKey < entries.size(); coveredByKey++) {
                Entry entry = entries.get(coveredByKey);
                if (entry.hasKey()) {
                    byKey.put(entry);
                }
            }
        }
        return byKey;
    }

    private static long wholeNumber(Object key) {
        return key instanceof Long number ? number : key instanceof Integer number ? number : NO_NUMBER;
    }
}
