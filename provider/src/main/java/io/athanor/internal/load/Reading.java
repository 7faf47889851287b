package io.athanor.internal.load;

import io.athanor.Loading;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Relationship;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.util.Map;

/**
 * How one load treats the second-level cache, the entities that the session has already, and relationships.
 *
 * @param locking whether the statement locks its rows, so that what the session has of them must be current
 * @param loading {@code LAZY} or {@code NEVER}, for relationships that are not to load as they are mapped
 * @param bounded whether a stream lets go of the unchanged entities of the chunks that it has passed
 */
public record Reading(
        CacheRetrieveMode retrieve,
        CacheStoreMode store,
        boolean locking,
        Map<Mapping, Loading> loading,
        boolean bounded) {

    public static final Reading DEFAULT = new Reading(CacheRetrieveMode.USE, CacheStoreMode.USE, false);

    public Reading(CacheRetrieveMode retrieve, CacheStoreMode store, boolean locking) {
        this(retrieve, store, locking, Map.of(), false);
    }

    public Reading withLocking(boolean value) {
        return value == locking ? this : new Reading(retrieve, store, value, loading, bounded);
    }

    public Reading withLoading(Map<Mapping, Loading> value) {
        return new Reading(retrieve, store, locking, value, bounded);
    }

    /** For rows that may not be what their tables hold, and so stay out of the cache. */
    public Reading withoutStoring() {
        return new Reading(retrieve, CacheStoreMode.BYPASS, locking, loading, bounded);
    }

    public Reading withBounded(boolean value) {
        return new Reading(retrieve, store, locking, loading, value);
    }

    boolean isEager(Mapping mapping, Relationship relationship) {
        return relationship.eager() && !loading.containsKey(mapping);
    }

    boolean isForbidden(Mapping mapping, Relationship relationship) {
        return loading.getOrDefault(mapping, relationship.loading()) == Loading.NEVER;
    }
}
