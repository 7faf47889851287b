package io.athanor.internal.state;

import io.athanor.internal.access.References;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds and checks the keys of a keyed map's elements, and keeps those that have none yet. */
final class KeyRule<K, E> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Function<? super E, ? extends @Nullable K> function;
    private @Nullable ArrayList<E> waiting;

    KeyRule(Function<? super E, ? extends @Nullable K> function) {
        this.function = function;
    }

    void allowWaiting() {
        if (waiting == null) {
            waiting = new ArrayList<>(0);
        }
    }

    List<E> waiting() {
        return waiting == null ? new ArrayList<>(0) : waiting;
    }

    /** The element's key; null if it has none, and has been put aside to wait for one. */
    @Nullable
    K keyOrWait(E element) {
        K key = function.apply(Objects.requireNonNull(element, "A keyed map cannot hold null"));
        if (key == null && waiting == null) {
            throw new IllegalArgumentException("The key of this " + nameOf(element)
                    + " is not set. Set it before the element goes into the map, or use @KeyedBy(unset = WAIT).");
        }
        if (key == null && waiting().stream().noneMatch(each -> each == element)) {
            waiting().add(element);
        }
        return key;
    }

    /** False if the element has been put aside, which a null key asks for. */
    boolean admits(@Nullable K key, E element) {
        K own = key == null
                ? keyOrWait(element)
                : function.apply(Objects.requireNonNull(element, "A keyed map cannot hold null"));
        if (!Objects.equals(own, key)) {
            throw new IllegalArgumentException("A " + nameOf(element) + (own == null ? " whose key is not set" : "")
                    + " cannot be put under another key than its own. Put it under its own key, or use KeyedMap.add.");
        }
        return own != null;
    }

    /** Hands over the waiting elements that have a key by now. One that is refused goes on waiting. */
    void settle(BiConsumer<K, E> place) {
        if (waiting != null && !waiting.isEmpty()) {
            for (Iterator<E> each = waiting.iterator(); each.hasNext(); ) {
                E element = each.next();
                K key = function.apply(element);
                if (key != null) {
                    place.accept(key, element);
                    each.remove();
                }
            }
        }
    }

    static String nameOf(Object element) {
        return References.entityClass(element.getClass()).getSimpleName();
    }
}
