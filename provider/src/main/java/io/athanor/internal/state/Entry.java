package io.athanor.internal.state;

import io.athanor.internal.access.ReferenceHook;
import io.athanor.internal.access.References;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session's record of one entity. */
public sealed class Entry {

    public enum Status {
        /** Persisted, and not yet inserted. */
        NEW,
        /** It has a row. */
        MANAGED,
        /** Removed, and not yet deleted. */
        REMOVED,
        /** Removed, and with no row: deleted in this transaction, or never inserted. */
        GONE,
        /** The session has let go of it. */
        DETACHED
    }

    private static final Object[] NO_ROW = {};
    private static final CollectionState[] NO_COLLECTIONS = {};

    private static final Status[] STATUSES = Status.values();
    private static final byte NOTHING = -1;

    /** Only an entity that has collections pays for the field. */
    private static final class WithCollections extends Entry {
        private final @Nullable CollectionState[] collections;

        WithCollections(Object entity, EntityType type, @Nullable Object key, Status status) {
            super(entity, type, key, status);
            this.collections = new CollectionState[type.collections().size()];
        }
    }

    // These fit into 32 bytes.
    private final Object entity;
    private final EntityType type;
    private @Nullable Object key;
    private @Nullable Object[] row = NO_ROW;
    private byte status;

    /** How far up the hierarchy {@link #loadedAs} is. */
    private byte levelsMissing = NOTHING;

    private boolean asleep;

    private Entry(Object entity, EntityType type, @Nullable Object key, Status status) {
        this.entity = entity;
        this.type = type;
        this.key = key;
        this.status = code(status);
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this class.
    private static byte code(Status status) {
        return (byte) status.ordinal();
    }

    static Entry of(Object entity, EntityType type, @Nullable Object key, Status status) {
        return type.collections().isEmpty()
                ? new Entry(entity, type, key, status)
                : new WithCollections(entity, type, key, status);
    }

    private @Nullable CollectionState[] collections() {
        return this instanceof WithCollections owner ? owner.collections : NO_COLLECTIONS;
    }

    public Object entity() {
        return entity;
    }

    public EntityType type() {
        return type;
    }

    /** False only for a new entity whose id has yet to come from an insert, its own or its parent's. */
    public boolean hasKey() {
        return key != null;
    }

    public Object key() {
        return Objects.requireNonNull(key);
    }

    void setKey(Object key) {
        this.key = key;
    }

    public Status status() {
        return STATUSES[status];
    }

    public void setStatus(Status status) {
        wake();
        this.status = code(status);
    }

    private boolean is(Status other) {
        return status == code(other);
    }

    /** Whether flushes pass it by. See {@link Sleepers}. */
    public boolean isAsleep() {
        return asleep;
    }

    void setAsleep(boolean asleep) {
        this.asleep = asleep;
    }

    /** Has the next flush look at it. */
    public void wake() {
        if (asleep) {
            Objects.requireNonNull(Alarm.in(entity)).run();
        }
    }

    /** Whether it is managed, in the standard's sense. */
    public boolean isAlive() {
        return is(Status.MANAGED) || is(Status.NEW);
    }

    /** Whether the database has its row at this moment, as far as the session knows. */
    public boolean hasRow() {
        return is(Status.MANAGED) || is(Status.REMOVED);
    }

    public boolean isRemoved() {
        return is(Status.REMOVED) || is(Status.GONE);
    }

    /** The row as the database has it. It is replaced and never changed, so the cache may share it. */
    public @Nullable Object[] row() {
        return row;
    }

    public void setRow(@Nullable Object[] row) {
        wake();
        this.row = row;
    }

    /**
     * The class whose attributes are loaded: its own; a supertype, while the rest waits for a touch; or null for a lazy
     * reference that has only its id.
     */
    public @Nullable EntityType loadedAs() {
        EntityType loaded = levelsMissing == NOTHING ? null : type;
        for (int level = 0; level < levelsMissing; level++) {
            loaded = Objects.requireNonNull(loaded).supertype();
        }
        return loaded;
    }

    public void setLoadedAs(@Nullable EntityType loadedAs) {
        wake();
        levelsMissing = loadedAs == null ? NOTHING : 0;
        for (EntityType each = type;
                loadedAs != null && each != loadedAs;
                each = Objects.requireNonNull(each.supertype())) {
            levelsMissing++;
        }
    }

    public boolean isLoaded() {
        return levelsMissing == 0;
    }

    public boolean isManagedAndLoaded() {
        return is(Status.MANAGED) && isLoaded();
    }

    /** Takes the values of some slots of basic attributes from the database, into the row and the entity. */
    public void take(List<Slot> slots, @Nullable Object[] values) {
        setRow(row.clone());
        slots.forEach(slot -> row[slot.index()] = values[slot.index()]);
        for (Attribute attribute : Objects.requireNonNull(loadedAs()).attributes()) {
            if (attribute.mapping() instanceof ValueMapping value && !Collections.disjoint(value.slots(), slots)) {
                if (DeferredColumns.groupOf(attribute) != null) {
                    DeferredColumns.arrived(entity, attribute);
                }
                take(List.of(attribute), slots);
            }
        }
    }

    private void take(List<Attribute> path, List<Slot> slots) {
        Mapping mapping = path.get(path.size() - 1).mapping();
        if (mapping instanceof BasicMapping basic && slots.contains(basic.slot())) {
            Paths.set(new AttributePath(path), entity, basic.read(row, Associations.NONE));
        } else if (mapping instanceof EmbeddedMapping embedded) {
            embedded.attributes()
                    .forEach(part ->
                            take(Stream.concat(path.stream(), Stream.of(part)).toList(), slots));
        }
    }

    /** The stored version; null if the entity has none, or is not loaded or inserted. */
    public @Nullable Object version() {
        Attribute version = type.hierarchy().version();
        return version == null || row.length == 0
                ? null
                : row[((BasicMapping) version.mapping()).slot().index()];
    }

    /** The state of a collection of {@link #loadedAs}. */
    public CollectionState collection(CollectionMapping mapping) {
        return Objects.requireNonNull(collections()[mapping.position()]);
    }

    /** Starts afresh with a collection, of which nothing is known. */
    public CollectionState resetCollection(CollectionMapping mapping) {
        CollectionState state = collectionAhead(mapping);
        state.forget();
        return state;
    }

    public boolean hasPendingLinks() {
        for (CollectionState state : collections()) {
            if (state != null && state.hasPendingAhead()) {
                return true;
            }
        }
        return false;
    }

    /** The lazy collections to which changes are waiting. */
    public List<CollectionState> collectionsChangedAhead() {
        return Arrays.stream(collections())
                .filter(state -> state != null && state.hasPendingAhead())
                .toList();
    }

    /** The state of a collection, even before the entity is loaded. */
    CollectionState collectionAhead(CollectionMapping mapping) {
        CollectionState state = collections()[mapping.position()];
        if (state == null) {
            state = new CollectionState(this, mapping);
            collections()[mapping.position()] = state;
        }
        return state;
    }

    /** Has the collections that still wait go to the database, whatever has been read ahead for them. */
    public void dropGuesses() {
        for (CollectionState state : collections()) {
            if (state != null) {
                state.dropGuess();
            }
        }
    }

    /** Cuts the lazy things loose, so that a detached entity does not keep its session's others alive. */
    void release() {
        setStatus(Status.DETACHED);
        asleep = false;
        for (CollectionState state : collections()) {
            if (state != null) {
                state.release();
            }
        }
        DeferredColumns deferred = type.enhanced() ? DeferredColumns.of(entity) : null;
        if (deferred != null) {
            deferred.release();
        }
        ReferenceHook pending = isLoaded() ? null : References.hook(entity);
        if (pending != null) {
            PendingReference.replace(entity, pending.detached());
        }
    }
}
