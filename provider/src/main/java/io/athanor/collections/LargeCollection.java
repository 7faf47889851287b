package io.athanor.collections;

import io.athanor.internal.state.LargeValue;
import io.athanor.query.Select;
import java.io.Serializable;

/**
 * A to-many with too many elements to load. It is changed without reading anything, and read through queries.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "account", cascade = ALL, orphanRemoval = true)
 * LargeCollection<Entry> log = LargeCollection.create();
 *
 * account.log.add(new Entry(account, 25));
 * session.list(account.log.select().where("amount > ?", 10).limit(20));
 * }</pre>
 */
public interface LargeCollection<E> extends Serializable {

    /** An empty collection, for a new entity. */
    static <E> LargeCollection<E> create() {
        return new LargeValue<>();
    }

    /** Adds an element, at the next flush. A {@code mappedBy} collection then sets the element's side too. */
    void add(E element);

    /** Takes an element out, at the next flush. */
    void remove(E element);

    /** The number of elements: one query, or none while the owner has not been persisted. */
    long count();

    /**
     * A query for the elements, to be narrowed, ordered or paged.
     *
     * @throws IllegalStateException if the owner has never been persisted
     */
    Select<E> select();
}
