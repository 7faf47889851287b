package io.athanor.internal.flush;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.IdOf;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.EntityAccess;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LargeValue;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells whether an entity or a collection differs from what is stored. It changes nothing, and loads nothing. */
public final class Dirty {

    private final Workspace work;

    // Entries come in runs of one class.
    private @Nullable EntityType lastType;
    private @Nullable EntityAccess access;

    public Dirty(Workspace work) {
        this.work = work;
    }

    /** Whether a flush might write something for any entry of the relevant classes. Each query in a transaction asks. */
    public boolean anyOf(Predicate<EntityType> relevant) {
        for (List<Entry> entries : work.context().awakeOf(relevant)) {
            if (anyAmong(entries, relevant)) {
                return true;
            }
        }
        return false;
    }

    private boolean anyAmong(List<Entry> entries, Predicate<EntityType> relevant) {
        EntityType type = null;
        EntityAccess ofType = null;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.type() != type) {
                type = entry.type();
                ofType = relevant.test(type) ? work.access().get(type) : null;
            }
            if (ofType != null && !isFlatAndAsRead(entry, ofType) && any(entry)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isFlatAndAsRead(Entry entry, EntityAccess access) {
        return access.isFlat() && entry.isManagedAndLoaded() && access.matches(entry.entity(), entry.row());
    }

    /** Whether a flush might write something for this entry. */
    public boolean any(Entry entry) {
        EntityType loaded = work.context().isReadOnly(entry) ? null : entry.loadedAs();
        if (entry.status() != Entry.Status.MANAGED || loaded == null) {
            return entry.status() == Entry.Status.NEW
                    || entry.status() == Entry.Status.REMOVED
                    || (entry.status() == Entry.Status.MANAGED && entry.hasPendingLinks());
        }
        if (mayHaveChangedRow(entry)
                && (work.writers().of(entry.type()).changedRow(entry) != null
                        || hasUnsavedTarget(entry)
                        || hasChangedIdOf(entry))) {
            return true;
        }
        return hasChangedCollection(entry, loaded);
    }

    /** Whether the entry is just as its row and its snapshots have it. It may err towards false, and never throws. */
    public boolean isUnchanged(Entry entry) {
        if (entry.status() != Entry.Status.MANAGED) {
            return entry.status() == Entry.Status.GONE;
        }
        return isAsStored(entry);
    }

    boolean isAsStored(Entry entry) {
        EntityType loaded = entry.loadedAs();
        return !entry.hasPendingLinks()
                && (loaded == null
                        || !(mayHaveChangedRow(entry) || hasChangedIdOf(entry) || hasChangedCollection(entry, loaded)));
    }

    private static boolean hasChangedCollection(Entry entry, EntityType loaded) {
        List<CollectionMapping> collections = loaded.collections();
        for (int i = 0; i < collections.size(); i++) {
            CollectionState state = entry.collection(collections.get(i));
            if (collection(state, state.current())) {
                return true;
            }
        }
        return false;
    }

    /** A reference to an entity without a key leaves the row as it was. */
    private static boolean hasUnsavedTarget(Entry entry) {
        for (AttributePath path : Objects.requireNonNull(entry.loadedAs()).references()) {
            Object target = path.get(entry.entity());
            if (target != null && ((ReferenceMapping) path.last().mapping()).keyOf(target) == null) {
                return true;
            }
        }
        return Objects.requireNonNull(entry.loadedAs()).anyReferences().stream()
                .anyMatch(path -> path.get(entry.entity()) != null
                        && Rows.key(entry.row(), ((AnyMapping) path.last().mapping()).slots()) == null);
    }

    private static boolean hasChangedIdOf(Entry entry) {
        List<IdOf> idOfs = Objects.requireNonNull(entry.loadedAs()).idOfs();
        return !idOfs.isEmpty()
                && idOfs.stream()
                        .anyMatch(idOf -> !Objects.equals(
                                idOf.keyOf(entry.entity()),
                                Rows.key(
                                        entry.row(),
                                        ((ValueMapping) idOf.reference().mapping()).slots())));
    }

    /** The quick test, for an entry of which something is loaded. It may err towards true. */
    public boolean mayHaveChangedRow(Entry entry) {
        EntityType loaded = Objects.requireNonNull(entry.loadedAs());
        if (access == null || loaded != lastType) {
            access = work.access().get(loaded);
            lastType = loaded;
        }
        return !access.matches(entry.entity(), entry.row());
    }

    /** It may err towards true. */
    public static boolean collection(CollectionState state, @Nullable Object value) {
        if (state.isUnopened(value) || value instanceof LargeValue) {
            return state.pending(value) != null;
        }
        CollectionSnapshot stored = state.stored();
        return stored == null || !stored.matches(state.mapping(), value);
    }
}
