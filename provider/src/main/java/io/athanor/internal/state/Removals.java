package io.athanor.internal.state;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The entities that a session has removed in the current transaction. */
final class Removals {
    private final List<Entry> all = new ArrayList<>();
    private final Set<Entry> unwritten = new LinkedHashSet<>();

    /** One that was never inserted needs no delete. */
    void add(Entry entry) {
        all.add(entry);
        if (entry.status() == Entry.Status.NEW) {
            entry.setStatus(Entry.Status.GONE);
        } else {
            entry.setStatus(Entry.Status.REMOVED);
            unwritten.add(entry);
        }
    }

    /** Returns whether its delete was still waiting. */
    boolean cancel(Entry entry) {
        return unwritten.remove(entry);
    }

    Collection<Entry> unwritten() {
        return unwritten;
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** Gives those that have been deleted to the action, and keeps just those that still wait. */
    void committed(Consumer<Entry> deleted) {
        all.stream().filter(entry -> entry.status() == Entry.Status.GONE).forEach(deleted);
        all.removeIf(entry -> entry.status() != Entry.Status.REMOVED);
    }
}
