package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Entries by hierarchy and key: open addressing over the entries themselves, so that each costs one word. */
final class KeyIndex {

    /** Is never written to, as any entry makes the table grow first. */
    private static final @Nullable Entry[] EMPTY = new Entry[4];

    private @Nullable Entry[] table = EMPTY;
    private int size;

    @Nullable
    Entry get(EntityType root, Object key) {
        return table[position(root, key)];
    }

    /** Like {@link #get}, for a thread that may not be the session's: it copes with a table that changes under it. */
    @Nullable
    Entry peek(EntityType root, Object key) {
        @Nullable Entry[] entries = table;
        int start = home(root, key, entries.length);
        for (int i = 0; i < entries.length; i++) {
            Entry entry = entries[(start + i) & (entries.length - 1)];
            if (entry == null
                    || (entry.hasKey()
                            && key.equals(entry.key())
                            && entry.type().root() == root)) {
                return entry;
            }
        }
        return null;
    }

    /** Replaces any entry with the same key. */
    void put(Entry entry) {
        reserve(1);
        int position = position(entry.type().root(), entry.key());
        if (table[position] == null) {
            size++;
        }
        table[position] = entry;
    }

    /** Makes room for more entries. The table is never more than five eighths full. */
    void reserve(int more) {
        int length = table.length;
        while (size + more > length / 8 * 5) {
            length *= length < 1 << 14 ? 4 : 2;
        }
        if (length > table.length) {
            grow(length);
        }
    }

    /** Does nothing if another entry has taken the key. */
    void remove(Entry entry) {
        int hole = position(entry.type().root(), entry.key());
        if (table[hole] != entry) {
            return;
        }
        size--;
        int mask = table.length - 1;
        for (int i = (hole + 1) & mask; ; i = (i + 1) & mask) {
            Entry next = table[i];
            if (next == null) {
                break;
            }
            // An entry moves into the hole if that lies between its home and where it is.
            if (((i - home(next.type().root(), next.key(), table.length)) & mask) >= ((i - hole) & mask)) {
                table[hole] = next;
                hole = i;
            }
        }
        table[hole] = null;
    }

    private int position(EntityType root, Object key) {
        int mask = table.length - 1;
        for (int i = home(root, key, table.length); ; i = (i + 1) & mask) {
            Entry entry = table[i];
            if (entry == null || (key.equals(entry.key()) && entry.type().root() == root)) {
                return i;
            }
        }
    }

    /** Fibonacci hashing, which spreads consecutive ids evenly. */
    private static int home(EntityType root, Object key, int length) {
        return ((key.hashCode() + root.ordinal() * 0x61C88647) * 0x9E3779B9)
                >>> Integer.numberOfLeadingZeros(length - 1);
    }

    private void grow(int length) {
        @Nullable Entry[] grown = new Entry[length];
        for (Entry entry : table) {
            if (entry != null) {
                int i = home(entry.type().root(), entry.key(), length);
                while (grown[i] != null) {
                    i = (i + 1) & (length - 1);
                }
                grown[i] = entry;
            }
        }
        replaceTable(grown);
    }

    void clear() {
        replaceTable(EMPTY);
        size = 0;
    }

    /**
     * A large array is born in the old generation. Until that is collected, even a dead one keeps the young entities that
     * it points to alive, and has them copied again and again.
     */
    private void replaceTable(@Nullable Entry[] next) {
        @Nullable Entry[] old = table;
        table = next;
        if (old != EMPTY) {
            Arrays.fill(old, null);
        }
    }
}
