package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.EarlyInserts;
import io.athanor.internal.flush.Flush;
import io.athanor.internal.flush.ImmediateInsert;
import io.athanor.internal.flush.Keys;
import io.athanor.internal.flush.Unwritten;
import io.athanor.internal.flush.Upserting;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.load.Reading;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyReference;
import io.athanor.internal.state.LoadStates;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes entities that do not become managed. The session has been flushed, so whatever they refer to has its row. */
public final class BulkWrites {

    private static final int CHUNK = 2000;

    private final Workspace work;
    private final Workspace scratch;
    private final IdGenerators ids;
    private final ImmediateInsert immediate;

    /** @param scratch the same session with an empty context of its own, in which the entities stay while they are written */
    public BulkWrites(Workspace work, Workspace scratch, IdGenerators ids) {
        this.work = work;
        this.scratch = scratch;
        this.ids = ids;
        this.immediate = new ImmediateInsert(scratch, unsent -> {});
    }

    /** The stream pushes its elements, since pulling them would buffer the whole of a {@code flatMap}. */
    public long insertAll(Stream<?> entities) {
        long[] count = {0};
        try {
            entities.sequential().forEachOrdered(entity -> {
                admit(entity);
                if (++count[0] % CHUNK == 0) {
                    writeChunk();
                }
            });
            writeChunk();
        } finally {
            immediate.transactionEnded();
            scratch.context().clear();
            work.loader().readAhead().written();
        }
        return count[0];
    }

    private void writeChunk() {
        List<Entry> keyless = scratch.context().entries().stream()
                .filter(entry -> !entry.hasKey())
                .toList();
        if (!keyless.isEmpty()) {
            Unwritten unwritten = new Unwritten(scratch);
            unwritten.add(scratch.context().entries());
            new EarlyInserts(scratch, scratch.context().entries(), immediate, unwritten, true).insertInBulk(keyless);
            immediate.sendHeld();
        }
        Flush.ofAll(scratch, Set.of()).write();
        scratch.context().clear();
    }

    private void admit(@Nullable Object entity) {
        EntityType type = work.typeOf(entity);
        if (!work.context().entries().isEmpty()
                && work.context().entryOf(type, Objects.requireNonNull(entity)) != null) {
            throw new IllegalArgumentException(
                    "This " + type + " is managed, and so has its row. Give insertAll new entities only.");
        }
        Entry entry = NewEntities.admit(scratch, ids, type, Objects.requireNonNull(entity));
        for (int i = 0; i < type.collections().size(); i++) {
            CollectionRules.apply(entry.collection(type.collections().get(i)));
        }
        if (!type.idOfs().isEmpty()) {
            new IdOfSync(scratch).sync(entry);
        }
        if (NewEntities.hasId(type, entity) && !Keys.derive(scratch.context(), entry)) {
            throw Persist.missingId(type);
        }
    }

    /** By id, or where a generated id is not set, by natural key. */
    public void upsert(Object entity) {
        EntityType type = work.typeOf(entity);
        Entry own = work.context().entryOf(type, entity);
        if (own != null && own.isAlive()) {
            return;
        }
        boolean byNaturalKey = Persist.lacksGeneratedId(type.identity(), entity);
        refuseUnfit(type, entity, byNaturalKey);
        List<Slot> by =
                byNaturalKey ? KeyReference.slotsOf(type) : type.identity().slots();
        Object key = byNaturalKey ? NaturalKeys.keyOfValues(type, NaturalKeys.valuesOf(type, entity)) : null;
        try {
            Entry entry = NewEntities.admit(scratch, ids, type, entity);
            if (NewEntities.hasId(type, entity) && !Keys.derive(scratch.context(), entry)) {
                throw Persist.missingId(type);
            }
            key = byNaturalKey ? key : entry.key();
            work.cache()
                    .writingTables(type.tables().stream().map(EntityTable::name).collect(Collectors.toSet()));
            Upserting.upsert(scratch, entry, by);
        } finally {
            scratch.context().clear();
            if (byNaturalKey) {
                NewEntities.forgetGeneratedId(type, entity); // The row may have been there, with another.
            }
        }
        work.loader().readAhead().written();
        Object written = key;
        List<Entry> outdated = work.context().entries().stream()
                .filter(entry -> entry.status() == Entry.Status.MANAGED
                        && entry.isLoaded()
                        && entry.type().isA(type)
                        && Objects.equals(written, Rows.key(entry.row(), by)))
                .toList();
        work.loader().refresh(outdated, Reading.DEFAULT, null);
    }

    private static void refuseUnfit(EntityType type, Object entity, boolean byNaturalKey) {
        if (byNaturalKey && (type.naturalKey().isEmpty() || type.tables().size() > 1)) {
            throw new IllegalArgumentException("This " + type + " has no id to find its row by. Set the id, or "
                    + (type.naturalKey().isEmpty()
                            ? "give the entity a @NaturalKey."
                            : "use getOrCreate, since its row spans several tables."));
        }
        for (CollectionMapping mapping : type.collections()) {
            Object value = mapping.path().get(entity);
            if (mapping.layout().owning()
                    && LoadStates.isValueLoaded(value)
                    && !Elements.of(mapping, value).isEmpty()) {
                throw new IllegalArgumentException("An upsert writes the entity's own row, and " + mapping
                        + " has elements that it would lose. Use merge.");
            }
        }
        DeferredColumns.loadAll(entity, type);
    }
}
