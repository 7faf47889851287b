package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import jakarta.persistence.OptimisticLockException;

/** The error for a row that another transaction has changed or deleted. */
public final class Stale {

    private Stale() {}

    public static OptimisticLockException entity(Entry entry) {
        return entity(entry.type(), entry.key(), entry.entity());
    }

    public static OptimisticLockException entity(EntityType type, Object key, Object entity) {
        return new OptimisticLockException(
                "The " + type.names().row(key)
                        + " has been changed or deleted by another transaction since it was read."
                        + " Read it again in a new transaction, and repeat the work."
                        + type.names().howToSee(key),
                null,
                entity);
    }
}
