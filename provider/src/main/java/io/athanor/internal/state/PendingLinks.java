package io.athanor.internal.state;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entities that were put into a collection, or taken out of it, while it was not loaded. The last word counts. A word
 * that a later one has overruled stays in its list until that is read, so that each takes a constant time.
 */
public final class PendingLinks implements Serializable {
    private static final long serialVersionUID = 1;

    /** @param from the element counts in that list from this position on */
    private record Word(boolean added, int from) {}

    private final ArrayList<Object> added = new ArrayList<>(0);
    private final ArrayList<Object> removed = new ArrayList<>(0);

    /** Made from the lists when it is needed. */
    private transient @Nullable Map<Object, Word> lastWords;

    private transient boolean anyOverruled;

    /** Not to be changed. */
    public List<Object> added() {
        dropOverruled();
        return added;
    }

    /** Not to be changed. */
    public List<Object> removed() {
        dropOverruled();
        return removed;
    }

    public boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty();
    }

    /** Whether this very object is among the added ones. */
    public boolean adds(Object element) {
        Word word = lastWords().get(element);
        return word != null && word.added();
    }

    public void add(Object element) {
        say(element, true, added);
    }

    public void remove(Object element) {
        say(element, false, removed);
    }

    private void say(Object element, boolean add, List<Object> list) {
        Word last = lastWords().get(element);
        if (last == null || last.added() != add) {
            anyOverruled |= last != null;
            lastWords().put(element, new Word(add, list.size()));
        }
        list.add(element);
    }

    /** Forgets the removals, and the additions of these elements. */
    public void written(Collection<Object> elements) {
        dropOverruled();
        removed.clear();
        added.removeIf(Links.identitySet(elements)::contains);
        lastWords = null;
    }

    private Map<Object, Word> lastWords() {
        if (lastWords == null) {
            Map<Object, Word> words = new IdentityHashMap<>(added.size() + removed.size());
            added.forEach(element -> words.put(element, new Word(true, 0)));
            removed.forEach(element -> words.put(element, new Word(false, 0)));
            lastWords = words;
        }
        return lastWords;
    }

    private void dropOverruled() {
        if (anyOverruled) {
            dropOverruled(added, true);
            dropOverruled(removed, false);
            anyOverruled = false;
            lastWords = null;
        }
    }

    private void dropOverruled(List<Object> list, boolean add) {
        int kept = 0;
        for (int i = 0; i < list.size(); i++) {
            Word last = lastWords().get(list.get(i));
            if (last != null && last.added() == add && i >= last.from()) {
                list.set(kept++, list.get(i));
            }
        }
        list.subList(kept, list.size()).clear();
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        dropOverruled();
        out.defaultWriteObject();
    }
}
