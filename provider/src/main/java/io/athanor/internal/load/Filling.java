package io.athanor.internal.load;

import io.athanor.internal.model.Rows;
import io.athanor.internal.access.References;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PendingReference;
import jakarta.persistence.EntityNotFoundException;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets the attributes of the entities of one load, and gives whatever stays lazy the cohorts of that load. */
final class Filling implements Associations {

    private final Loader loader;
    private final Wants wants;
    private final Map<CollectionState, IncomingCollection> incoming;
    private final Map<Object, Cohort<Entry>> entityCohorts = new IdentityHashMap<>(4);
    private final Map<CollectionMapping, Cohort<CollectionState>> collectionCohorts = new IdentityHashMap<>(4);
    private @Nullable Arrival current;

    Filling(Loader loader, Wants wants, Map<CollectionState, IncomingCollection> incoming) {
        this.loader = loader;
        this.wants = wants;
        this.incoming = incoming;
    }

    void fill(Arrival arrival) {
        Entry entry = arrival.entry();
        Object entity = entry.entity();
        boolean generated = References.isGenerated(entity.getClass());
        if (generated) {
            References.setHook(entity, null);
        }
        current = arrival;
        if (arrival.to() == null) {
            Loader.setId(entry);
        } else if (arrival.from() == null && arrival.to() == entry.type()) {
            loader.access(entry.type()).fill(entity, entry.row(), this);
        } else {
            for (Attribute attribute : arrival.added(EntityType::attributes)) {
                attribute.set(entity, attribute.read(entry.row(), this));
            }
        }
        current = null;
        if (generated && !entry.isLoaded()) {
            loader.await(entry, cohortOf(entry.type()), null);
        }
    }

    /** Brings what is still lazy in an entity that the session had already into the cohorts of this load. */
    void rejoin(Entry entry) {
        EntityType loaded = entry.loadedAs();
        if (loaded == null || entry.status() != Entry.Status.MANAGED) {
            return;
        }
        for (int i = 0; i < loaded.collections().size(); i++) {
            CollectionState state = entry.collection(loaded.collections().get(i));
            if (state.isWaiting()) {
                state.join(cohortOfCollections(state.mapping()));
            }
        }
        for (int i = 0; i < loaded.references().size(); i++) {
            ReferenceMapping reference = (ReferenceMapping) loaded.references().get(i).last().mapping();
            Object key = reference.relationship().eager() ? null : Rows.key(entry.row(), reference.slots());
            join(key == null ? null : wants.find(reference, key), reference);
        }
    }

    private void join(@Nullable Entry target, ReferenceMapping reference) {
        if (target != null && target.loadedAs() == null && References.hook(target.entity()) instanceof PendingReference pending) {
            pending.join(cohortOf(reference));
        }
    }

    /** A lazy reference goes back to waiting. Any other entity may be half set, so the session lets go of it. */
    void undo(Arrival arrival) {
        Entry entry = arrival.entry();
        if (arrival.kind() != Arrival.Kind.MORE) {
            loader.context().detach(entry);
        } else if (entry.status() != Entry.Status.DETACHED) {
            entry.setLoadedAs(null);
            loader.await(entry, cohortOf(entry.type()), null);
        }
    }

    private Cohort<Entry> cohortOf(Object origin) {
        Cohort<Entry> cohort = entityCohorts.get(origin);
        if (cohort == null) {
            cohort = loader.newEntityCohort();
            entityCohorts.put(origin, cohort);
        }
        return cohort;
    }

    @Override
    public @Nullable Object target(ReferenceMapping reference, Object key) {
        Entry entry = wants.find(reference, key);
        EntityType target = reference.target();
        boolean mustExist = reference.relationship().eager() || reference.role() == ReferenceMapping.Role.SHARED_KEY;
        if (entry == null) {
            if (!mustExist && reference.byId() && target.subtypes().isEmpty() && loader.access(target).canBeLazy()) {
                return loader.newReference(target, key, cohortOf(reference), reference).entity();
            }
        } else if (entry.isLoaded() || (!mustExist && entry.type().isA(target)) || entry.loadedAs() != null) {
            join(entry, reference);
            if (entry.type().isA(target)) {
                return entry.entity();
            }
        }
        if (reference.role() == ReferenceMapping.Role.SHARED_KEY) {
            return null;
        }
        throw new EntityNotFoundException(reference + " refers to the " + target + " with the key " + key
                + ", which does not exist. Correct the foreign key, or restore the row.");
    }

    @Override
    public @Nullable Object collection(CollectionMapping mapping) {
        if (current == null) {
            return null; // An embedded value that was selected on its own has no owner, and so no collections.
        }
        CollectionState state = current.entry().collection(mapping);
        if (current.kind() == Arrival.Kind.NEWER_ROW) {
            return state.current();
        }
        if (mapping.shape() == CollectionMapping.Shape.ONE) {
            return Objects.requireNonNull(incoming.get(state)).single();
        }
        return state.lazyValue(cohortOfCollections(mapping));
    }

    private Cohort<CollectionState> cohortOfCollections(CollectionMapping mapping) {
        Cohort<CollectionState> cohort = collectionCohorts.get(mapping);
        if (cohort == null) {
            cohort = loader.newCollectionCohort();
            collectionCohorts.put(mapping, cohort);
        }
        return cohort;
    }
}
