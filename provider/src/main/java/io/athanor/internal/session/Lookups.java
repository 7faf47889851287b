package io.athanor.internal.session;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.load.Loader;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Stale;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finding, locking and refreshing single entities. */
final class Lookups {

    private final SessionCore core;
    private final Workspace work;

    Lookups(SessionCore core) {
        this.core = core;
        this.work = core.work;
    }

    @Nullable
    Object find(EntityType type, @Nullable Object id, Hints hints) {
        Object key = EntityArguments.key(type, id);
        FetchPlan plan = planOf(hints.graph(), type);
        requireTransactionFor(hints);
        outdateGuessesUnder(hints);
        Entry entry = key == null ? null : load(type, key, hints);
        if (entry == null || !entry.isAlive()) {
            return null;
        }
        if (hints.lockMode() != LockModeType.NONE) {
            core.unit().locks().record(entry, hints.lockMode());
        }
        if (!plan.steps().isEmpty()) {
            core.fetch(plan, List.of(entry.entity()));
        }
        return entry.entity();
    }

    private @Nullable Entry load(EntityType type, Object key, Hints hints) {
        return work.loader().find(type, key, hints.reading(), hints.rowLock());
    }

    private FetchPlan planOf(@Nullable Object hint, EntityType type) {
        if (hint == null) {
            return FetchPlan.NONE;
        }
        EntityGraph<?> graph = core.engine.graphs.ofHint(hint);
        EntityType root = core.engine.graphs.root(graph);
        if (!root.isA(type) && !type.isA(root)) {
            throw new IllegalArgumentException("The entity graph is for " + root + ", and cannot load a " + type + ".");
        }
        return core.engine.graphs.plan(graph);
    }

    Object reference(EntityType type, @Nullable Object id) {
        return referenceForKey(type, EntityArguments.key(type, id));
    }

    private Object referenceForKey(EntityType type, @Nullable Object key) {
        Entry entry = key == null ? null : work.loader().reference(type, key);
        if (entry == null) {
            throw Loader.notFound(type, key == null ? "null" : key);
        }
        return entry.entity();
    }

    Object referenceTo(@Nullable Object entity) {
        EntityType type = work.typeOf(entity);
        Entry own = work.context().entryOf(type, Objects.requireNonNull(entity));
        if (own != null && own.isAlive()) {
            return entity;
        }
        Object key = own == null ? type.identity().keyOf(entity) : null;
        if (key == null) {
            throw new IllegalArgumentException(
                    "This " + type + " is new or has been removed, so there is no row to refer to.");
        }
        Entry known = work.context().find(type, key);
        if (known != null || !work.access().get(type).canBeLazy()) {
            return referenceForKey(type, key);
        }
        return work.loader().referenceOfClass(type, key).entity();
    }

    void lock(@Nullable Object entity, Hints hints) {
        work.typeOf(entity);
        core.requireTransaction("A lock");
        Entry entry = managed(entity, "locked");
        outdateGuessesUnder(hints);
        if (hints.rowLock() != null
                && entry.status() == Entry.Status.MANAGED
                && load(entry.type(), entry.key(), hints) == null) {
            throw entry.version() != null ? Stale.entity(entry) : Loader.notFound(entry.type(), entry.key());
        }
        core.unit().locks().record(entry, hints.lockMode());
    }

    void refresh(@Nullable Object entity, Hints hints) {
        work.typeOf(entity);
        requireTransactionFor(hints);
        Entry entry = managed(entity, "refreshed");
        FetchPlan plan = planOf(hints.graph(), entry.type());
        core.unit().refresh(entry, hints.reading(), hints.rowLock());
        core.unit().locks().record(entry, hints.lockMode());
        core.fetch(plan, List.of(entry.entity()));
    }

    LockModeType lockMode(@Nullable Object entity) {
        core.requireTransaction("Asking for a lock mode");
        return core.unit().locks().modeOf(managed(entity, "asked for its lock mode"));
    }

    /** The entry of this very instance, removed or not. */
    @Nullable
    Entry entryOf(@Nullable Object entity) {
        return work.context().entryOf(work.typeOf(entity), Objects.requireNonNull(entity));
    }

    Entry managed(@Nullable Object entity, String action) {
        Entry entry = entryOf(entity);
        if (entry == null || !entry.isAlive()) {
            throw new IllegalArgumentException(
                    "This " + work.typeOf(entity).names().instance(Objects.requireNonNull(entity))
                            + " is not managed by the session, and so cannot be " + action
                            + ". Use the instance that find or merge gives.");
        }
        return entry;
    }

    /** What is touched under a lock has to be read under it. */
    private void outdateGuessesUnder(Hints hints) {
        if (hints.lockMode() != LockModeType.NONE) {
            work.loader().readAhead().outdate(null);
        }
    }

    private void requireTransactionFor(Hints hints) {
        if (hints.lockMode() != LockModeType.NONE) {
            core.requireTransaction("The lock mode " + hints.lockMode());
        }
    }
}
