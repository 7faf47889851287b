package io.athanor.internal.flush;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.state.Entry;
import java.util.List;
import java.util.Objects;

/** Whether an entity that the session does not manage has a row: whether it is detached, or new. */
public enum Existence {
    NEW,
    STORED,
    /** Only the database can tell. */
    IN_DOUBT;

    /** What the object itself tells. */
    public static Existence guess(EntityType type, Object entity) {
        if (References.isGenerated(entity.getClass())) {
            return STORED;
        }
        Object key = type.identity().keyOf(entity);
        Attribute version = type.hierarchy().version();
        if (key == null) {
            return NEW;
        }
        if (!type.identity().generated().isEmpty()) {
            return (key instanceof Number number && number.longValue() == 0) ? IN_DOUBT : STORED;
        }
        // A version that has been counted up proves a row. A null one may also be a row from before the column.
        boolean counted = version != null && version.get(entity) instanceof Number number && number.longValue() > 0;
        return counted ? STORED : IN_DOUBT;
    }

    /** Asks the database if need be. */
    public static boolean exists(Workspace work, EntityType type, Object entity) {
        Existence guess = guess(type, entity);
        return guess == STORED
                || (guess == IN_DOUBT
                        && hasRow(
                                work,
                                type,
                                Objects.requireNonNull(type.identity().keyOf(entity))));
    }

    public static boolean hasRow(Workspace work, EntityType type, Object key) {
        Entry known = work.context().find(type, key);
        if (known != null && known.loadedAs() != null) {
            return known.hasRow();
        }
        return !work.loader()
                .statements()
                .readVersions(type, List.of(key), null)
                .isEmpty();
    }
}
