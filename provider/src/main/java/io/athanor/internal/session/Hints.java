package io.athanor.internal.session;

import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.lifecycle.Locks;
import io.athanor.internal.load.Reading;
import io.athanor.internal.session.query.ForeignHints;
import io.athanor.internal.session.query.QueryOptions;
import io.athanor.internal.sql.tree.RowLock;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read or lock an entity: the unit's defaults, the session's over those, and one call's over both.
 *
 * @param lockTimeout in milliseconds; -1 for the database's own
 * @param graph an entity graph or its name, or null
 */
record Hints(
        Reading reading,
        LockModeType lockMode,
        int lockTimeout,
        boolean extendedLock,
        @Nullable Object graph) {

    private static final Hints NONE = new Hints(Reading.DEFAULT, LockModeType.NONE, RowLock.DEFAULT_WAIT, false, null);

    static Hints ofUnit(Settings settings) {
        Hints hints = NONE;
        for (String name : List.of(
                QueryOptions.RETRIEVE_MODE,
                QueryOptions.STORE_MODE,
                QueryOptions.LOCK_TIMEOUT,
                QueryOptions.LOCK_SCOPE,
                QueryOptions.TIMEOUT)) {
            try {
                hints = hints.withProperty(name, settings.get(name));
            } catch (IllegalArgumentException e) {
                throw new PersistenceException(e.getMessage(), e);
            }
        }
        return hints;
    }

    Hints withProperties(@Nullable Map<String, ?> properties) {
        Hints hints = this;
        if (properties != null) {
            for (Map.Entry<String, ?> property : properties.entrySet()) {
                hints = hints.withProperty(property.getKey(), property.getValue());
            }
        }
        return hints;
    }

    /** @throws IllegalArgumentException if the value does not fit, or the name is a misspelt one of Athanor's */
    Hints withProperty(String name, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        if (Setting.hint(name) != null) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a hint for queries. Set it on a query, or use an entity graph here.");
        }
        String standard = Settings.standardName(name);
        if (standard.equals(QueryOptions.FETCH_GRAPH) || standard.equals(QueryOptions.LOAD_GRAPH)) {
            return withGraph(value);
        }
        Object meaning = QueryOptions.parse(name, value);
        if (meaning instanceof Integer millis) {
            return standard.equals(QueryOptions.LOCK_TIMEOUT) ? withOption(Timeout.milliseconds(millis)) : this;
        }
        return meaning == null ? this : withOption(meaning);
    }

    Hints withGraph(Object newGraph) {
        return new Hints(reading, lockMode, lockTimeout, extendedLock, newGraph);
    }

    /** @throws IllegalArgumentException if two options of a kind contradict each other */
    Hints withOptions(Object @Nullable [] options) {
        Hints hints = this;
        for (int i = 0; options != null && i < options.length; i++) {
            hints = hints.withOption(options[i]);
            for (int j = 0; j < i; j++) {
                if (options[j].getClass() == options[i].getClass()
                        && !hints.withOption(options[j]).equals(hints)) {
                    throw new IllegalArgumentException("Two options of the kind "
                            + options[i].getClass().getSimpleName() + " contradict each other. Give one.");
                }
            }
        }
        return hints;
    }

    Hints withOption(@Nullable Object option) {
        if (option instanceof LockModeType mode) {
            return new Hints(reading, mode, lockTimeout, extendedLock, graph);
        }
        if (option instanceof Timeout timeout) {
            return new Hints(reading, lockMode, timeout.milliseconds(), extendedLock, graph);
        }
        if (option instanceof PessimisticLockScope scope) {
            return new Hints(reading, lockMode, lockTimeout, scope == PessimisticLockScope.EXTENDED, graph);
        }
        if (option instanceof CacheRetrieveMode mode) {
            return new Hints(new Reading(mode, reading.store(), false), lockMode, lockTimeout, extendedLock, graph);
        }
        if (option instanceof CacheStoreMode mode) {
            return new Hints(new Reading(reading.retrieve(), mode, false), lockMode, lockTimeout, extendedLock, graph);
        }
        if (option == null) {
            throw new IllegalArgumentException("An option or a mode is null.");
        }
        ForeignHints.note(option.getClass().getName());
        return this;
    }

    /** The lock that the statement has to take; null if the mode is not pessimistic. */
    @Nullable
    RowLock rowLock() {
        return lockMode != LockModeType.NONE && Locks.isPessimistic(lockMode)
                ? new RowLock(lockMode != LockModeType.PESSIMISTIC_READ, lockTimeout, extendedLock)
                : null;
    }
}
