package io.athanor.internal.state;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds entities in one side of a two-way relationship by identity, without walking a long list for each that is not in it.
 *
 * <p>A long list has a tally of its elements' identity hashes. The list may be the application's own, whose changes
 * nobody hears of. The tally notices those that move the list's end, but not an element that has taken another's place.
 * Such an element may be added a second time, which {@link #settle} undoes before anything is written.
 */
public final class ListMembers {
    private static final int LONG = 64;

    /** Making a tally anew costs about as much as walking its list so many times. */
    private static final int WALKS_PER_TALLY = 20;

    /** A tally has no reference to an element, since that could keep its own list alive. */
    private static final class Tally {
        static final Cache<List<?>, Tally> OF_LISTS =
                Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

        /** How many elements have one hash, and where the last of them was put. Later changes may have moved it. */
        private record Place(int count, int index) {}

        final Map<Integer, Place> places = new HashMap<>();
        final Set<Integer> takenForAbsent = new HashSet<>();
        int size;
        int lastHash;
        long walked;

        void catchUp(List<?> list) {
            if (size > list.size()
                    || walked > (long) WALKS_PER_TALLY * size
                    || (size > 0 && lastHash != System.identityHashCode(list.get(size - 1)))) {
                places.clear();
                size = 0;
                walked = 0;
            }
            for (int i = size; i < list.size(); i++) {
                entered(list.get(i), i);
            }
            markEnd(list);
        }

        void entered(@Nullable Object element, int index) {
            places.merge(
                    System.identityHashCode(element),
                    new Place(1, index),
                    (old, one) -> new Place(old.count() + 1, index));
        }

        void left(@Nullable Object element) {
            places.computeIfPresent(
                    System.identityHashCode(element),
                    (hash, old) -> old.count() == 1 ? null : new Place(old.count() - 1, old.index()));
        }

        boolean mayHave(@Nullable Object element) {
            return places.containsKey(System.identityHashCode(element));
        }

        int indexOf(List<?> list, @Nullable Object element) {
            Place place = places.get(System.identityHashCode(element));
            if (place != null && place.index() < size && list.get(place.index()) == element) {
                return place.index();
            }
            int index = walk(list, element);
            walked += index < 0 ? 0 : 2L * Math.min(index, size - index);
            return index;
        }

        void markEnd(List<?> list) {
            size = list.size();
            lastHash = size == 0 ? 0 : System.identityHashCode(list.get(size - 1));
        }
    }

    private ListMembers() {}

    /** Up to date; null for a list that is better walked. */
    private static @Nullable Tally tallyOf(List<?> given) {
        List<?> list = plain(given);
        if (list.size() < LONG || !(list instanceof RandomAccess)) {
            return null;
        }
        Tally tally = Tally.OF_LISTS.get(list, each -> new Tally());
        tally.catchUp(list);
        return tally;
    }

    private static List<?> plain(List<?> list) {
        return Elements.forReading(list) instanceof List<?> contents ? contents : list;
    }

    public static boolean holds(List<?> list, Object element) {
        Tally tally = tallyOf(list);
        if (tally != null && !tally.mayHave(element)) {
            tally.takenForAbsent.add(System.identityHashCode(element));
            return false;
        }
        return indexOf(list, element) >= 0;
    }

    /** A position of this very object, or -1. It misses none. */
    public static int indexOf(List<?> list, @Nullable Object element) {
        Tally tally = tallyOf(list);
        if (tally != null) {
            return tally.indexOf(plain(list), element);
        }
        return walk(plain(list) instanceof RandomAccess ? plain(list) : new ArrayList<>(list), element);
    }

    /** From both ends, where most changes are. */
    private static int walk(List<?> list, @Nullable Object element) {
        for (int low = 0, high = list.size() - 1; low <= high; low++, high--) {
            if (list.get(low) == element) {
                return low;
            } else if (list.get(high) == element) {
                return high;
            }
        }
        return -1;
    }

    /** Takes this very object out of all its places. */
    public static void remove(List<@Nullable Object> list, @Nullable Object element) {
        for (int index = indexOf(list, element); index >= 0; ) {
            removeAt(list, index);
            Tally tally = tallyOf(list);
            index = tally == null || tally.mayHave(element) ? indexOf(list, element) : -1;
        }
    }

    public static void removeAt(List<@Nullable Object> list, int index) {
        Tally tally = tallyOf(list);
        Object element = list.remove(index);
        if (tally != null) {
            tally.left(element);
            tally.markEnd(list);
        }
    }

    public static void insert(List<@Nullable Object> list, int index, @Nullable Object element) {
        Tally tally = tallyOf(list);
        list.add(index, element);
        if (tally != null) {
            tally.entered(element, index);
            tally.markEnd(list);
        }
    }

    public static void set(List<@Nullable Object> list, int index, @Nullable Object element) {
        Tally tally = tallyOf(list);
        Object old = list.set(index, element);
        if (tally != null) {
            tally.left(old);
            tally.entered(element, index);
            tally.markEnd(list);
        }
    }

    /** Forgets a list's tally, and takes out the later copy of an element that the tally had missed. */
    public static void settle(List<?> given) {
        List<?> list = plain(given);
        Tally tally = list.size() < LONG ? null : Tally.OF_LISTS.asMap().remove(list);
        if (tally == null || tally.takenForAbsent.isEmpty()) {
            return;
        }
        Set<Object> seen = Links.identitySet(List.of());
        for (int i = 0; i < list.size(); i++) {
            Object element = list.get(i);
            if (!seen.add(element) && tally.takenForAbsent.remove(System.identityHashCode(element))) {
                given.remove(i--);
            }
        }
    }
}
