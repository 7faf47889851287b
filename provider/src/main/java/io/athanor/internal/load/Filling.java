package io.athanor.internal.load;

import io.athanor.internal.access.References;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.RowNames;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PendingReference;
import io.athanor.internal.state.ThroughFields;
import jakarta.persistence.EntityNotFoundException;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets the attributes of the entities of one load, and gives whatever stays lazy the cohorts of that load. */
final class Filling implements Associations {

    private final Loader loader;
    private final Reading reading;
    private final Wants wants;
    private final Map<CollectionState, IncomingCollection> incoming;
    private final Cohorts cohorts;
    private @Nullable Arrival current;

    Filling(Loader loader, Cohorts cohorts, Wants wants, Map<CollectionState, IncomingCollection> incoming) {
        this.loader = loader;
        this.reading = cohorts.reading();
        this.wants = wants;
        this.incoming = incoming;
        this.cohorts = cohorts;
    }

    void fill(Arrival arrival) {
        Entry entry = arrival.entry();
        Object entity = entry.entity();
        boolean generated = References.isGenerated(entity.getClass());
        if (generated) {
            PendingReference.replace(entity, null);
        }
        current = arrival;
        if (arrival.to() == null) {
            Loader.setId(entry);
        } else if (arrival.from() == null
                && arrival.to() == entry.type()
                && arrival.deferred().isEmpty()) {
            loader.access(entry.type()).fill(entity, entry.row(), this);
        } else {
            for (Attribute attribute : arrival.added(EntityType::attributes)) {
                fill(entry, attribute, arrival.deferred());
            }
        }
        current = null;
        if (arrival.to() == entry.type()) {
            ThroughFields.fill(entry.type(), entity);
        }
        if (generated && !entry.isLoaded()) {
            loader.await(entry, cohorts.ofClass(entry.type()), null);
        }
    }

    private void fill(Entry entry, Attribute attribute, BitSet deferred) {
        String group = DeferredColumns.groupOf(attribute);
        if (group != null) {
            DeferredColumns.arrived(entry.entity(), attribute);
        }
        if (group != null
                && deferred.get(((BasicMapping) attribute.mapping()).slot().index())) {
            DeferredColumns.defer(entry, attribute, cohorts.ofGroup(entry.type(), group));
        } else {
            attribute.set(entry.entity(), attribute.read(entry.row(), this));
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
            if (state.isWaiting() && state.mapping().shape() != CollectionMapping.Shape.LARGE) {
                state.join(cohorts.of(state.mapping()));
            }
        }
        for (int i = 0; i < loaded.references().size(); i++) {
            ReferenceMapping reference =
                    (ReferenceMapping) loaded.references().get(i).last().mapping();
            Object key = reference.relationship().eager() ? null : Rows.key(entry.row(), reference.slots());
            join(key == null ? null : wants.find(reference, key), reference, reference.relationship());
        }
    }

    /** One object may be the target of several relationships, so a ban on one does not spread to it from the others. */
    private void join(@Nullable Entry target, Mapping mapping, Relationship relationship) {
        if (target != null
                && target.loadedAs() == null
                && References.hook(target.entity()) instanceof PendingReference pending
                && (pending.reachedBy() == null || !reading.isForbidden(mapping, relationship))) {
            pending.join(cohorts.ofTargets(mapping, relationship), relationship);
        }
    }

    /** A lazy reference goes back to waiting. Any other entity may be half set, so the session lets go of it. */
    void undo(Arrival arrival) {
        Entry entry = arrival.entry();
        if (arrival.kind() != Arrival.Kind.MORE) {
            loader.context().detach(entry);
        } else if (entry.status() != Entry.Status.DETACHED) {
            entry.setLoadedAs(arrival.from());
            loader.await(entry, cohorts.ofClass(entry.type()), null);
        }
    }

    @Override
    public @Nullable Object target(ReferenceMapping reference, Object key) {
        Entry entry = wants.find(reference, key);
        EntityType target = reference.target();
        if (entry != null && entry.loadedAs() != null && entry.type().isA(target)) {
            return entry.entity();
        }
        Need need = Need.of(reference, reading, loader);
        if (entry == null && need == Need.NOTHING) {
            return loader.newReference(
                            target,
                            key,
                            cohorts.ofTargets(reference, reference.relationship()),
                            reference.relationship())
                    .entity();
        }
        if (entry != null && need != Need.ENTITY && entry.type().isA(target)) {
            join(entry, reference, reference.relationship());
            return entry.entity();
        }
        if (!Need.mayBeAbsent(reference)) {
            throw dangling(reference.relationship(), target, key, reference.byId());
        }
        if (current != null && reference.role() == ReferenceMapping.Role.FOREIGN_KEY) {
            // The session takes the key for null too, so that a flush leaves the one in the database alone.
            Object[] row = current.entry().row().clone();
            reference.slots().stream()
                    .filter(slot -> slot.index() >= idWidth())
                    .forEach(slot -> row[slot.index()] = null);
            current.entry().setRow(row);
        }
        return null;
    }

    private int idWidth() {
        return Objects.requireNonNull(current).entry().type().identity().slots().size();
    }

    @Override
    public Object any(AnyMapping reference, AnyMapping.Target target) {
        Relationship relationship = reference.relationship();
        Entry entry = loader.context().find(target.type(), target.key());
        if (entry != null && (entry.loadedAs() != null || !wants.needsEntity(reference, target))) {
            join(entry, reference, relationship);
            return entry.entity();
        }
        if (wants.needsEntity(reference, target)) {
            throw dangling(relationship, target.type(), target.key(), true);
        }
        return loader.newReference(
                        target.type(), target.key(), cohorts.ofTargets(reference, relationship), relationship)
                .entity();
    }

    private static EntityNotFoundException dangling(
            Relationship relationship, EntityType target, Object key, boolean byId) {
        RowNames names = target.names();
        String missing = byId ? names.row(key) : target + names.value(" with the key", key, "");
        return new EntityNotFoundException("The " + missing + " that " + relationship.name()
                + " refers to does not exist. Correct the foreign key, or restore the row."
                + (byId ? names.howToSee(key) : ""));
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
        return switch (mapping.shape()) {
            case ONE -> Objects.requireNonNull(incoming.get(state)).single();
            case LARGE -> state.largeValue();
            default -> Elements.canBeLazy(mapping) ? state.lazyValue(cohorts.of(mapping)) : Elements.create(mapping, 0);
        };
    }
}
