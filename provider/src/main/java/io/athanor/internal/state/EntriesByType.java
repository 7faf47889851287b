package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The entries of a list that grows at its end, grouped by class. It takes in the new ones when it is asked. */
final class EntriesByType {
    /** So few are quicker to walk than to group. */
    private static final int FEW = 64;

    private final Map<EntityType, List<Entry>> groups = new LinkedHashMap<>();
    private int covered;

    /** Lists that between them have all the entries of the wanted classes, and perhaps others. */
    List<List<Entry>> of(List<Entry> entries, Predicate<EntityType> wanted) {
        if (entries.size() <= FEW) {
            return List.of(entries);
        }
        for (; covered < entries.size(); covered++) {
            Entry entry = entries.get(covered);
            groups.computeIfAbsent(entry.type(), type -> new ArrayList<>()).add(entry);
        }
        List<List<Entry>> found = new ArrayList<>();
        groups.forEach((type, group) -> {
            if (wanted.test(type)) {
                found.add(group);
            }
        });
        return found;
    }

    /** The list is no longer the same from this position on. */
    void changedFrom(int position) {
        if (position < covered) {
            groups.clear();
            covered = 0;
        }
    }
}
