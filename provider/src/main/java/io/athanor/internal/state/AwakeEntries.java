package io.athanor.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The entries that are awake, in the order in which they came or woke. Each has its rank, the order in which it came into
 * the session, which a flush has to follow.
 */
final class AwakeEntries {
    interface Filter {
        boolean keeps(Entry entry, long rank);
    }

    private List<Entry> entries = new ArrayList<>();
    private long[] ranks = new long[16];
    private long nextRank;
    private boolean sorted = true;

    List<Entry> list() {
        return entries;
    }

    void addNew(Entry entry) {
        add(entry, nextRank++);
    }

    void add(Entry entry, long rank) {
        int size = entries.size();
        if (size == ranks.length) {
            ranks = Arrays.copyOf(ranks, 2 * size);
        }
        sorted &= size == 0 || ranks[size - 1] < rank;
        ranks[size] = rank;
        entries.add(entry);
    }

    /** Filters those from a position on, in place; false if all have stayed. */
    boolean retain(int from, Filter filter) {
        int kept = from;
        for (int i = from; i < entries.size(); i++) {
            if (filter.keeps(entries.get(i), ranks[i])) {
                entries.set(kept, entries.get(i));
                ranks[kept++] = ranks[i];
            }
        }
        boolean changed = kept < entries.size();
        entries.subList(kept, entries.size()).clear();
        return changed;
    }

    /** Leaves the list as it is to whoever is walking it, and goes on with a copy. */
    void copy() {
        entries = new ArrayList<>(entries);
    }

    /** Puts them in the order of their ranks, in a new list; false if they were. */
    boolean sort() {
        if (sorted) {
            return false;
        }
        List<Entry> unsorted = entries;
        long[] theirRanks = ranks.clone();
        entries = new ArrayList<>(unsorted.size());
        sorted = true;
        IntStream.range(0, unsorted.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> theirRanks[i]))
                .forEach(i -> add(unsorted.get(i), theirRanks[i]));
        return true;
    }
}
