package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import org.jspecify.annotations.Nullable;

/** Entries by hierarchy and key: open addressing over the entries themselves, so that each costs one word. */
final class KeyIndex {

    private @Nullable Entry[] table = new Entry[16];
    private int size;

    @Nullable Entry get(EntityType root, Object key) {
        return table[position(root, key)];
    }

    /** Replaces any entry with the same key. */
    void put(Entry entry) {
        int position = position(entry.type().root(), entry.key());
        if (table[position] == null) {
            size++;
        }
        table[position] = entry;
        if (size * 2 > table.length) {
            grow();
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
            if (((i - home(next.type().root(), next.key())) & mask) >= ((i - hole) & mask)) {
                table[hole] = next;
                hole = i;
            }
        }
        table[hole] = null;
    }

    private int position(EntityType root, Object key) {
        int mask = table.length - 1;
        for (int i = home(root, key); ; i = (i + 1) & mask) {
            Entry entry = table[i];
            if (entry == null || (key.equals(entry.key()) && entry.type().root() == root)) {
                return i;
            }
        }
    }

    /** Fibonacci hashing, which spreads consecutive ids evenly. */
    private int home(EntityType root, Object key) {
        return ((key.hashCode() + root.ordinal() * 0x61C88647) * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length - 1);
    }

    private void grow() {
        @Nullable Entry[] old = table;
        table = new Entry[old.length * (old.length < 1 << 16 ? 4 : 2)];
        for (Entry entry : old) {
            if (entry != null) {
                table[position(entry.type().root(), entry.key())] = entry;
            }
        }
    }
}
