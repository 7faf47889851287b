package io.athanor.internal.flush;

import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.state.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The new entities that have their keys and wait for the flush. An insert that goes ahead of it may refer to one of them
 * through a foreign key that only the database knows of, as when an attribute holds a plain id. Or
 * one of the two may be a {@linkplain FixedWrites fixed write}, and then they go in the order in which they were persisted.
 */
public final class Unwritten {
    private final Workspace work;
    private final Map<EntityType, Deque<Entry>> byRoot = new LinkedHashMap<>(0);

    private final Set<EntityType> types = new HashSet<>(0);

    /** All the new entities in the order in which they came, with or without keys. */
    private final List<Entry> arrivals = new ArrayList<>(0);

    /** Where the first {@link #numbered} arrivals stand. It is filled only once a fixed write is met. */
    private final Map<Entry, Integer> turns = new HashMap<>(0);

    private int numbered;

    /** How many arrivals have been given up. */
    private int taken;

    public Unwritten(Workspace work) {
        this.work = work;
    }

    /** Notes those of the entries that are such entities. */
    public void add(List<Entry> entries) {
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.status() == Entry.Status.NEW) {
                arrivals.add(entry);
                if (entry.hasKey()) {
                    byRoot.computeIfAbsent(entry.type().root(), root -> new ArrayDeque<>())
                            .add(entry);
                    types.add(entry.type());
                }
            }
        }
    }

    /** Gives up, in the order in which they came, those that have to be inserted before this entity. */
    List<Entry> takeAheadOf(Entry entry) {
        if (byRoot.isEmpty() || (taken > 0 && turnOf(entry) < taken)) {
            return List.of();
        }
        EntityType type = entry.type();
        List<Entry> targets = new ArrayList<>(0);
        if (FixedWrites.includeInsertOf(type, work.sql()) || hasFixedInserts()) {
            targets.addAll(takeFirst(turnOf(entry)));
        }
        for (EntityType root : List.copyOf(byRoot.keySet())) {
            if (mayReferTo(work, type, root)) {
                targets.addAll(Objects.requireNonNull(byRoot.remove(root)));
            }
        }
        return targets.stream()
                .filter(target -> target.status() == Entry.Status.NEW)
                .distinct()
                .toList();
    }

    private boolean hasFixedInserts() {
        return types.stream()
                .anyMatch(type -> byRoot.containsKey(type.root()) && FixedWrites.includeInsertOf(type, work.sql()));
    }

    /** One that has not come yet is the last. */
    private int turnOf(Entry entry) {
        for (; numbered < arrivals.size(); numbered++) {
            turns.putIfAbsent(arrivals.get(numbered), numbered);
        }
        return turns.getOrDefault(entry, arrivals.size());
    }

    private List<Entry> takeFirst(int count) {
        List<Entry> first = List.copyOf(arrivals.subList(taken, count));
        taken = count;
        for (Deque<Entry> waiting : byRoot.values()) {
            while (!waiting.isEmpty() && turnOf(waiting.element()) < count) {
                waiting.remove();
            }
        }
        byRoot.values().removeIf(Deque::isEmpty);
        return first;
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
        types.clear();
        arrivals.clear();
        turns.clear();
        numbered = 0;
        taken = 0;
    }
}
