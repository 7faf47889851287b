package io.athanor.internal.lifecycle;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.flush.Existence;
import io.athanor.internal.flush.Keys;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.load.Reading;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LargeValue;
import io.athanor.internal.state.LazyValue;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of the persist operation, over any number of entities and all that they cascade to. */
final class Persist {

    private final Workspace work;
    private final IdGenerators ids;
    private final Orphans orphans;
    private final Consumer<Entry> reconcile;
    private final boolean throughManaged;
    private final List<Entry> reached = new ArrayList<>(2);
    private final List<Entry> keyless = new ArrayList<>(0);
    private @Nullable Set<Entry> seen;
    private int cascaded;

    /**
     * @param reconcile brings the sides of an entity's relationships into step
     * @param throughManaged false if the caller starts from every managed entity anyway
     */
    Persist(Workspace work, IdGenerators ids, Orphans orphans, Consumer<Entry> reconcile, boolean throughManaged) {
        this.reconcile = reconcile;
        this.work = work;
        this.ids = ids;
        this.orphans = orphans;
        this.throughManaged = throughManaged;
    }

    void persist(Object entity) {
        visit(entity);
        drain();
    }

    /** Persists whatever a managed entity cascades to. */
    void cascadeFrom(Entry entry) {
        cascade(entry);
        drain();
    }

    /** The entities that have been visited. */
    List<Entry> reached() {
        return reached;
    }

    /** The new entities that got no key on the way. */
    List<Entry> keyless() {
        return keyless;
    }

    private void drain() {
        while (cascaded < reached.size()) {
            cascade(reached.get(cascaded++));
        }
    }

    private void cascade(Entry entry) {
        EntityType loaded = entry.loadedAs();
        if (loaded == null || work.access().get(loaded).isFlat()) {
            return;
        }
        reconcile.accept(entry);
        for (int i = 0; i < loaded.collections().size(); i++) {
            CollectionRules.apply(entry.collection(loaded.collections().get(i)));
        }
        // Callbacks may change the collections, so the targets are gathered before any is visited.
        List<Object> targets = new ArrayList<>(0);
        Cascade.from(entry, CascadeType.PERSIST, targets::add);
        int before = work.context().entries().size();
        for (int i = 0; i < targets.size(); i++) {
            visit(targets.get(i));
        }
        if (entry.status() == Entry.Status.NEW || work.context().entries().size() != before) {
            orphans.noteChildren(entry);
        }
    }

    private void visit(Object entity) {
        EntityType type = work.typeOf(entity);
        Entry entry = work.context().entryOf(type, entity);
        if (entry == null && type.shared() && isSharedInstance(type, entity)) {
            return;
        }
        if (entry == null) {
            reached.add(add(type, entity));
        } else if (entry.isRemoved()) {
            restore(entry);
            reached.add(entry);
            restoreLargeCollections(entry);
        } else if (throughManaged) {
            if (seen == null) {
                seen = new HashSet<>();
            }
            for (int i = seen.size(); i < reached.size(); i++) {
                seen.add(reached.get(i));
            }
            if (seen.add(entry)) {
                reached.add(entry);
            }
        }
    }

    private boolean isSharedInstance(EntityType type, Object entity) {
        Object key = type.identity().keyOf(entity);
        return key != null
                && work.loader().shared().holds(type, key, entity)
                && work.loader().find(type, key, Reading.DEFAULT, null) != null;
    }

    static void refuseView(EntityType type) {
        if (type.isView()) {
            throw new PersistenceException(
                    type + " is a view, and so read-only. Persist or remove the entities that it is made from.");
        }
    }

    private Entry add(EntityType type, Object entity) {
        if (!References.isLoaded(entity)) {
            throw detached(type, entity);
        }

        Identity identity = type.identity();
        Object preset =
                identity.generated().isEmpty() || lacksGeneratedId(identity, entity) ? null : identity.keyOf(entity);
        if (preset != null && Existence.hasRow(work, type, preset)) {
            throw detached(type, entity);
        }
        Entry entry = NewEntities.admit(work, ids, type, entity);
        try {
            if (!NewEntities.hasId(type, entity) || !takeKey(entry)) {
                keyless.add(entry);
            }
        } catch (RuntimeException e) {
            work.context().detach(entry);
            throw e;
        }
        return entry;
    }

    private boolean takeKey(Entry entry) {
        boolean derived;
        try {
            derived = Keys.derive(work.context(), entry);
        } catch (EntityExistsException taken) {
            orphans.remove(); // It may replace an orphan with the same id, which the flush has yet to find.
            derived = Keys.derive(work.context(), entry);
        }
        if (!derived && !Keys.isDerived(entry.type())) {
            throw missingId(entry.type());
        }
        return derived;
    }

    static PersistenceException missingId(EntityType type) {
        return new PersistenceException("This " + type + " has no id. Set "
                + type.identity().attributes().stream().map(Attribute::name).collect(Collectors.joining(" and "))
                + (Keys.isDerived(type)
                        ? ", and persist the entity that it comes from."
                        : " before you persist it, or add @GeneratedValue."));
    }

    private void restore(Entry entry) {

        boolean rowIsGone = entry.status() == Entry.Status.GONE;
        if (rowIsGone) {
            refuseLostCollections(entry);
            DeferredColumns.loadAll(entry.entity(), entry.type());
            work.events().fire(EntityPhase.BEFORE_INSERT, entry.type(), entry.entity());
            for (CollectionMapping mapping : entry.type().collections()) {
                CollectionState state = entry.collection(mapping);
                if (state.current() instanceof LazyValue<?> lazy) {
                    lazy.load();
                }
                state.setStored(CollectionSnapshot.EMPTY);
            }
        }
        if (entry.hasKey()) {
            Keys.claim(work.context(), entry, entry.key());
        } else {
            keyless.add(entry);
        }
        work.context().restore(entry);
    }

    private static void refuseLostCollections(Entry entry) {
        for (CollectionMapping mapping : entry.type().collections()) {
            if (entry.collection(mapping).isLost()) {
                throw new PersistenceException(
                        "This " + entry.type() + " cannot be persisted again: a flush has deleted it with the rows of "
                                + mapping
                                + ", which had not been loaded. Load the collection before remove, or assign a new one before persist.");
            }
        }
    }

    private void restoreLargeCollections(Entry entry) {
        for (CollectionMapping mapping : entry.type().collections()) {
            if (Cascade.goesOn(mapping, CascadeType.PERSIST)
                    && entry.collection(mapping).current() instanceof LargeValue<?> large) {
                large.takeRemovedWithOwner().forEach(this::visit);
            }
        }
    }

    static boolean lacksGeneratedId(Identity identity, Object entity) {
        for (int i = 0; i < identity.generated().size(); i++) {
            if (isUnset(identity.generated().get(i).path().get(entity))) {
                return true;
            }
        }
        return false;
    }

    static boolean isUnset(@Nullable Object id) {
        return id == null || (id instanceof Number number && number.longValue() == 0);
    }

    private static EntityExistsException detached(EntityType type, Object entity) {
        return new EntityExistsException("This " + type.names().instance(entity)
                + " is detached: it has a row, and the session does not manage this instance."
                + " Use merge, or refer to the instance that find or getReference gives.");
    }
}
