package io.athanor.internal.load;

import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.jdbc.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rows of one statement that the application has not reached. They are no entities yet, but the keys in them tell what
 * it will want next, so that the next step of a walk is one statement too.
 */
final class UnreachedRows {
    /** Rows that are reached together. */
    static class Group {
        final List<Columns> rows = new ArrayList<>(1);

        /** The entity, if the second-level cache has it, in place of the rows. */
        CacheAccess.@Nullable Hit cached;

        boolean reached;
    }

    private final ResultLayout layout;
    private final ArrayList<Group> groups = new ArrayList<>();

    UnreachedRows(ResultLayout layout) {
        this.layout = layout;
    }

    void add(Group group) {
        groups.add(group);
    }

    void clear() {
        groups.clear();
        groups.trimToSize();
    }

    /**
     * Offers the keys in the groups from a position on, until one is refused.
     *
     * @return the position to go on from
     */
    int offerKeys(KeySource source, int from, Predicate<Object> taker) {
        List<Function<Columns, @Nullable Object>> readers = from < groups.size() ? layout.keysOf(source) : List.of();
        int position = from;
        while (position < groups.size() && offerKeys(groups.get(position), source, readers, taker)) {
            position++;
        }
        return position;
    }

    private static boolean offerKeys(
            Group group, KeySource source, List<Function<Columns, @Nullable Object>> readers, Predicate<Object> taker) {
        CacheAccess.Hit cached = group.cached;
        if (group.reached) {
            return true;
        } else if (cached != null) {
            return !cached.type().slots().containsAll(source.slots())
                    || offer(hit -> source.keyIn(hit.row(), hit.type()), cached, taker);
        }
        for (Columns row : group.rows) {
            for (Function<Columns, @Nullable Object> reader : readers) {
                if (!offer(reader, row, taker)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static <T> boolean offer(Function<T, @Nullable Object> reader, T row, Predicate<Object> taker) {
        Object key;
        try {
            key = reader.apply(row);
        } catch (RuntimeException e) {
            return true; // The fault is this row's, and shows if the application reaches it.
        }
        return key == null || taker.test(key);
    }
}
