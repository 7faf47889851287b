package io.athanor.internal.load;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;

/**
 * How one load treats the second-level cache and the entities that the session has already.
 *
 * @param locking whether the statement locks its rows, so that what the session has of them must be current
 */
public record Reading(CacheRetrieveMode retrieve, CacheStoreMode store, boolean locking) {

    public static final Reading DEFAULT = new Reading(CacheRetrieveMode.USE, CacheStoreMode.USE, false);

    public Reading withLocking(boolean value) {
        return value == locking ? this : new Reading(retrieve, store, value);
    }
}
