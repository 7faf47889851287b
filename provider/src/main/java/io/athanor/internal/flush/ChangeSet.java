package io.athanor.internal.flush;

import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LargeValue;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What differs between a session and the database, at the start of a flush. */
final class ChangeSet {

    private final Workspace work;
    private final Dirty dirty;
    private final ReferenceCheck references;
    private final Predicate<Object> absent;
    private final boolean freeingOnly;
    private final Set<Entry> unsent;
    private final List<EntityChange> entities = new ArrayList<>();
    private final List<CollectionChange> collections = new ArrayList<>();
    private final List<CollectionState> queued = new ArrayList<>();
    private final List<CollectionDiff> diffs = new ArrayList<>();
    private final List<RowWrite> tableWrites = new ArrayList<>();
    private final Set<QualifiedName> writtenTables = new HashSet<>();
    private final Map<Entry, EntityChange> byEntry = new HashMap<>();
    private final LinkEntities links = new LinkEntities(entities);
    private int indexed;

    private ChangeSet(Workspace work, boolean freeingOnly, Set<Entry> unsent) {
        this.work = work;
        this.dirty = new Dirty(work);
        this.references = new ReferenceCheck(work);
        this.freeingOnly = freeingOnly;
        this.unsent = unsent;
        this.absent = freeingOnly
                ? entity ->
                        !references.hasRow(entity) || isUnsent(work.context().entryOf(entity))
                : entity -> false;
    }

    /** @param forced entities whose version is to go up, changed or not */
    static ChangeSet ofAll(Workspace work, Set<Entry> forced) {
        ChangeSet changes = new ChangeSet(work, false, Set.of());
        changes.examineAll();
        forced.stream().filter(entry -> entry.status() == Entry.Status.MANAGED).forEach(changes::markModified);
        changes.references.finish();
        changes.resolveCollections();
        return changes;
    }

    /**
     * Leaves out everything that has no row yet, and all that refers to it.
     *
     * @param unsent entities that count as inserted, and have no row yet either
     */
    static ChangeSet ofFreeing(Workspace work, Set<Entry> unsent) {
        ChangeSet changes = new ChangeSet(work, true, unsent);
        changes.examineAll();
        changes.resolveCollections();
        return changes;
    }

    /** The delete of one entity alone. */
    static ChangeSet ofRemoval(Workspace work, Entry removed) {
        ChangeSet changes = new ChangeSet(work, true, Set.of());
        changes.addDelete(removed);
        changes.resolveCollections();
        return changes;
    }

    private void examineAll() {
        List<Entry> entries = work.context().awakeInOrder();
        for (int i = 0; i < entries.size(); i++) {
            if (!isUnsent(entries.get(i))) {
                examine(entries.get(i));
            }
        }
        work.context().removals().stream().filter(entry -> !isUnsent(entry)).forEach(this::addDelete);
    }

    private boolean isUnsent(@Nullable Entry entry) {
        return !unsent.isEmpty() && unsent.contains(entry);
    }

    /** The collection tables that it writes. */
    Set<QualifiedName> writtenTables() {
        return writtenTables;
    }

    List<EntityChange> entities() {
        return entities;
    }

    private void examine(Entry entry) {
        EntityType loaded = entry.loadedAs();
        if (loaded == null && entry.isAlive() && entry.hasPendingLinks()) {
            queued.addAll(entry.collectionsChangedAhead());
        }
        if (loaded == null
                || !entry.isAlive()
                || work.context().isReadOnly(entry)
                || (freeingOnly && entry.status() == Entry.Status.NEW)) {
            return;
        }
        if (entry.status() == Entry.Status.NEW) {
            EntityWriter writer = work.writers().of(entry.type());
            references.checkRow(entry);
            entities.add(new EntityChange(entry, writer, null, writer.newRow(entry)));
        } else if (dirty.mayHaveChangedRow(entry)) {
            addUpdate(entry);
        }
        List<CollectionMapping> mappings = loaded.collections();
        for (int i = 0; i < mappings.size(); i++) {
            CollectionState state = entry.collection(mappings.get(i));
            Object value = state.current();
            if (!Dirty.collection(state, value)) {
                continue;
            }
            references.checkCollection(state, value);
            if (state.isPartial()
                    && (state.mapping().layout().index() != null
                            || state.mapping().positions() != null)
                    && value instanceof List) {
                throw new PersistenceException(state.mapping()
                        + " has been changed, but only a part of it is loaded, so its positions cannot be written."
                        + " Load it with no condition, and change it then.");
            }
            if (state.isUnopened(value)) {
                queued.add(state);
            } else {
                collections.add(new CollectionChange(state, value, absent));
            }
        }
    }

    private void addUpdate(Entry entry) {
        if (!entry.isLoaded()) {
            work.loader().completeOrFail(List.of(entry));
        }
        EntityWriter writer = work.writers().of(entry.type());
        references.checkRow(entry);
        Object[] after = writer.changedRow(entry);
        if (after == null) {
            return;
        }
        if (entry.type().immutable()) {
            throw immutable(entry);
        }
        for (AttributePath path : freeingOnly ? entry.type().references() : List.<AttributePath>of()) {
            Object target = path.get(entry.entity());
            if (target != null && absent.test(target)) {
                for (Slot slot : ((ReferenceMapping) path.last().mapping()).slots()) {
                    after[slot.index()] = slot.nullable() && slot.updatable() ? null : entry.row()[slot.index()];
                }
            }
        }
        EntityChange change = new EntityChange(entry, writer, entry.row(), after);
        change.modified = true;
        entities.add(change);
    }

    /** Other sessions have a shared instance too, so it gets its values back. */
    private PersistenceException immutable(Entry entry) {
        EntityType type = entry.type();
        String changed = type.attributes().stream()
                .filter(attribute -> !attribute.matches(entry.entity(), entry.row()))
                .map(Attribute::name)
                .collect(Collectors.joining(", "));
        if (type.shared()) {
            work.access().get(type).fill(entry.entity(), entry.row(), Associations.NONE);
        }
        return new PersistenceException(type + (type.isView() ? " is a view and so read-only" : " is immutable")
                + ", but "
                + (changed.isEmpty() ? "a collection" : changed) + " of the "
                + type.names().row(entry.key())
                + " has been changed. Nothing was written. "
                + (type.isView() ? "Change the entities that it is made from." : "Persist a new one instead."));
    }

    private void addDelete(Entry entry) {
        EntityChange delete = new EntityChange(entry, work.writers().of(entry.type()), entry.row(), null);
        entities.add(delete);
        for (CollectionMapping mapping : entry.type().collections()) {
            CollectionState state = entry.collection(mapping);
            CollectionSnapshot stored = state.stored();
            Object key = Rows.key(entry.row(), mapping.layout().ownerSlots());
            boolean owning = mapping.layout().table() == null
                    ? Shadows.writesKey(mapping)
                    : mapping.layout().owning() && CollectionTableWriter.ownsRows(mapping);
            if (key != null
                    && mapping.shape() == CollectionMapping.Shape.LARGE
                    && LargeRemoval.isOneStatement(mapping)) {
                if (owning || LargeRemoval.deletesElements(mapping)) {
                    tableWrites.add(LargeRemoval.of(
                            mapping,
                            key,
                            delete,
                            work.sql().database().dialect().syntax()));
                    work.cache().writingTables(Set.of(LargeRemoval.tableOf(mapping)));
                }
                continue;
            }
            CollectionChange emptied = new CollectionChange(state, null, absent);
            if (key == null
                    || !owning
                    || (stored != null
                            && stored.entities().isEmpty()
                            && stored.rows().isEmpty()
                            && !emptied.isPartial())) {
                continue;
            }
            if (mapping.layout().table() == null || mapping.linkEntity() != null) {
                if (state.isPartial() || mapping.shape() == CollectionMapping.Shape.LARGE) {
                    state.forget();
                }
                collections.add(emptied);
            } else if (mapping.partition() == null || mapping.siblings().get(0) == mapping) {
                CollectionTableWriter writer = work.writers().of(mapping);
                tableWrites.add(writer.deleteAll(key).onCount(state::deletedWithOwner));
                writtenTables.add(writer.table);
            }
        }
    }

    /** A collection that was replaced before it was loaded is loaded now, so that only the difference is written. */
    private void resolveCollections() {
        List<CollectionChange> written = new ArrayList<>(collections);
        written.removeIf(change -> !change.mapping.layout().owning() && !Shadows.areWrittenBy(change.mapping));
        if (written.isEmpty()) {
            return;
        }
        work.loader()
                .loadCollections(written.stream()
                        .filter(change -> !(change.value instanceof LargeValue))
                        .map(change -> change.state)
                        .toList());
        new Shadows(work, this)
                .write(written.stream()
                        .filter(change -> change.mapping.layout().table() == null)
                        .toList());
        for (CollectionChange change : written) {
            if (change.mapping.layout().table() != null) {
                addDiff(change);
            }
        }
    }

    private void addDiff(CollectionChange change) {
        if (!CollectionTableWriter.writesChanges(change.mapping)) {
            if (change.mapping.target() != null
                    ? differs(change)
                    : !change.stored().matches(change.mapping, change.value)) {
                markModified(change.state.owner());
            }
            return;
        }
        CollectionTableWriter writer = work.writers().of(change.mapping);
        CollectionDiff diff = new CollectionDiff(
                change,
                writer,
                ownerKey(change),
                () -> UniqueValues.constrain(work.sql(), writer.table, writer.element),
                links);
        if (!diff.writes().isEmpty()) {
            diffs.add(diff);
            tableWrites.addAll(diff.writes());
            writtenTables.add(writer.table);
            markModified(change.state.owner());
        }
    }

    /** Whether a collection of entities has other elements than are stored, or has them at other indexes. */
    boolean differs(CollectionChange change) {
        if (change.mapping.layout().index() != null) {
            return !change.stored().matches(change.mapping, change.value);
        }
        Identity identity = Objects.requireNonNull(change.mapping.target()).identity();
        Function<CollectionSnapshot, Set<Object>> keys =
                snapshot -> snapshot.entities().stream().map(identity::keyOf).collect(Collectors.toSet());
        return !keys.apply(change.stored()).equals(keys.apply(change.next));
    }

    Object ownerKey(CollectionChange change) {
        Entry owner = change.state.owner();
        List<Slot> slots = change.mapping.layout().ownerSlots();
        Object key =
                owner.type().identity().is(slots) ? owner.key() : owner.type().keyOf(owner.entity(), slots);
        if (key == null) {
            throw new PersistenceException(change.mapping + " cannot be written, because its rows refer to " + slots
                    + " of the owner, which is null. Set that first.");
        }
        return key;
    }

    /** The row that a living entity will have, for collections to write their slots into. */
    @Nullable
    Object[] rowAfter(Entry entry) {
        return Objects.requireNonNull(changeOf(entry).after);
    }

    /** A change to an owned collection is a change to its owner. */
    void markModified(Entry owner) {
        if (owner.status() == Entry.Status.MANAGED && !work.context().isFresh(owner)) {
            if (owner.type().immutable()) {
                throw immutable(owner);
            }
            changeOf(owner).modified = true;
        }
    }

    private EntityChange changeOf(Entry entry) {
        for (; indexed < entities.size(); indexed++) {
            byEntry.put(entities.get(indexed).entry, entities.get(indexed));
        }
        EntityChange change = byEntry.get(entry);
        if (change == null) {
            change = new EntityChange(
                    entry,
                    work.writers().of(entry.type()),
                    entry.row(),
                    entry.row().clone());
            entities.add(change);
        }
        return change;
    }

    List<RowWrite> writes() {
        List<RowWrite> writes = new ArrayList<>(entities.size() + tableWrites.size());
        entities.forEach(change -> change.addWrites(writes));
        writes.addAll(tableWrites);
        return writes;
    }

    List<RowWrite> repairs() {
        List<RowWrite> repairs = new ArrayList<>();
        diffs.forEach(diff -> diff.addRepairs(repairs));
        return repairs;
    }

    /** Makes the session's records agree with what has been written. */
    void apply() {
        entities.forEach(change -> change.apply(work.context()));
        for (CollectionChange change : collections) {
            if (change.value instanceof LargeValue<?> large) {
                large.pending().written(change.next.entities());
            } else {
                change.state.written(change.value, change.next);
            }
        }
        if (!freeingOnly) {
            queued.forEach(CollectionState::dropPending);
        }
        for (EntityChange change : entities) {
            if (change.after == null) {
                work.context().removalWritten(change.entry);
            }
        }
        OutdatedGuesses.drop(work, entities, writtenTables);
    }
}
