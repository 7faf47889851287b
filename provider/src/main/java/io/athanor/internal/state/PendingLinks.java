package io.athanor.internal.state;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The entities that were put into a collection, or taken out of it, while it was not loaded. The last word counts. */
public final class PendingLinks implements Serializable {
    private static final long serialVersionUID = 1;

    private final ArrayList<Object> added = new ArrayList<>(0);
    private final ArrayList<Object> removed = new ArrayList<>(0);

    public List<Object> added() {
        return added;
    }

    public List<Object> removed() {
        return removed;
    }

    public boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty();
    }

    public void add(Object element) {
        removed.removeIf(each -> each == element);
        added.add(element);
    }

    public void remove(Object element) {
        added.removeIf(each -> each == element);
        removed.add(element);
    }

    public void clear() {
        added.clear();
        removed.clear();
    }
}
