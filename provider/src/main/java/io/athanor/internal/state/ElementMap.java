package io.athanor.internal.state;

import java.util.Collection;
import java.util.function.Predicate;

/** A map that finds its elements' keys itself, seen as the elements that it holds. */
interface ElementMap {

    /** All of them, those that wait for a key included. */
    Collection<?> elements();

    void addElement(Object element);

    void removeElements(Predicate<Object> condition);

    /** From now on an element without a key is kept, and appears once it has one. */
    void allowWaiting();
}
