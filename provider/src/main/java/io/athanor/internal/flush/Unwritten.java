package io.athanor.internal.flush;

import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The new entities that have their keys and wait for the flush. An insert that goes ahead of it may refer to one of them
 * through a foreign key that only the database knows of, as when an attribute holds a plain id.
 */
public final class Unwritten {
    private final Workspace work;
    private final Map<EntityType, List<Entry>> byRoot = new LinkedHashMap<>(0);

    public Unwritten(Workspace work) {
        this.work = work;
    }

    /** Notes those of the entries that are such entities. */
    public void add(List<Entry> entries) {
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.status() == Entry.Status.NEW && entry.hasKey()) {
                byRoot.computeIfAbsent(entry.type().root(), root -> new ArrayList<>())
                        .add(entry);
            }
        }
    }

    /** Gives up, in the order in which they came, those that a row of the class may refer to in that way. */
    List<Entry> takeTargetsOf(EntityType type) {
        if (byRoot.isEmpty()) {
            return List.of();
        }
        List<Entry> targets = new ArrayList<>(0);
        for (EntityType root : List.copyOf(byRoot.keySet())) {
            if (mayReferTo(work, type, root)) {
                targets.addAll(Objects.requireNonNull(byRoot.remove(root)));
            }
        }
        return targets.stream()
                .filter(entry -> entry.status() == Entry.Status.NEW)
                .distinct()
                .toList();
    }

    /** Whether a table of the class has a foreign key to a table of the hierarchy that is not mapped. */
    static boolean mayReferTo(Workspace work, EntityType type, EntityType root) {
        SqlRunner sql = work.sql();
        for (TableWriter table : work.writers().of(type).tables) {
            for (LiveTable.ForeignKey key : sql.table(table.table.name()).foreignKeys(sql)) {
                String target = TableWrites.nameOf(key.target(), sql);
                if (root.withDescendants().stream()
                                .flatMap(each -> each.tables().stream())
                                .anyMatch(each ->
                                        TableWrites.nameOf(each.name(), sql).equals(target))
                        && !table.maps(key, sql)) {
                    return true;
                }
            }
        }
        return false;
    }

    public void clear() {
        byRoot.clear();
    }
}
