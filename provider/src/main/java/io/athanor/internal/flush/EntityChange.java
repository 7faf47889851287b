package io.athanor.internal.flush;

import io.athanor.Change;
import io.athanor.events.EntityPhase;
import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyReference;
import io.athanor.internal.state.PersistenceContext;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a flush does to one entity's row. */
final class EntityChange {

    final Entry entry;
    final EntityWriter writer;

    /** Null for an insert. */
    final @Nullable Object @Nullable [] before;

    /** Null for a delete. It is this change's own, and is completed as the flush learns more. */
    final @Nullable Object @Nullable [] after;

    /** False for an update that only another entity's collection causes, which is no change to this entity's state. */
    boolean modified;

    /** The first and the last of its writes that insert or delete a row, for others to be ordered against. */
    @Nullable
    RowWrite first;

    @Nullable
    RowWrite last;

    /** The slots that the database has filled: those whose values have yet to be read, and those that have them. */
    List<Slot> unread = List.of();

    private List<Slot> defaults = List.of();

    /** The ids that the insert has found for references by natural key. */
    Map<KeyReference, Object> lookedUp = Map.of();

    private @Nullable Map<String, Change> told;

    EntityChange(
            Entry entry,
            EntityWriter writer,
            @Nullable Object @Nullable [] before,
            @Nullable Object @Nullable [] after) {
        this.entry = entry;
        this.writer = writer;
        this.before = before;
        this.after = after;
    }

    /** Adds a write for each table that needs one: a superclass's is inserted first, and deleted last. */
    void addWrites(List<? super EntityRowWrite> writes) {
        List<TableWriter> tables = writer.tables;
        if (after == null) {
            for (int i = tables.size() - 1; i >= 0; i--) {
                writes.add(EntityRowWrite.delete(this, tables.get(i)));
            }
            return;
        }
        writer.complete(before, after);
        writer.requiredParts.check(entry.entity(), before, after);
        if (before != null && modified) {
            writer.own.advance(entry, after);
        }
        for (int i = 0; i < tables.size(); i++) {
            TableWriter table = tables.get(i);
            boolean hasRow = !table.table.optional() || table.holdsValue(after);
            BitSet changed = before == null ? null : table.changedColumns(before, after);
            if (changed == null ? hasRow : !changed.isEmpty()) {
                writes.add(
                        changed == null
                                ? EntityRowWrite.insert(this, table)
                                : hasRow
                                        ? EntityRowWrite.update(this, table, changed)
                                        : EntityRowWrite.delete(this, table));
            }
        }
    }

    /** Validates a new entity, and keeps the changes for the listeners that will hear of them when they are history. */
    void announce(Workspace work) {
        if (before == null) {
            work.events().validate(EntityPhase.BEFORE_INSERT, entry.entity());
        }
        EntityPhase phase = phaseAfter();
        if (phase != null && after != null && work.events().hasListener(phase, entry.type())) {
            told = Collections.unmodifiableMap(AttributeChanges.of(work, entry.entity()));
        }
    }

    void fireAfter(Workspace work) {
        EntityPhase phase = phaseAfter();
        if (phase == EntityPhase.AFTER_UPDATE) {
            work.events().fireAfterUpdate(entry.type(), entry.entity(), told, () -> new Dirty(work).any(entry));
        } else if (phase != null) {
            work.events().fire(phase, entry.type(), entry.entity(), told);
        }
    }

    void awaits(Slot slot) {
        unread = with(unread, slot);
    }

    /** Takes what the database has put into a slot. */
    void received(Slot slot, @Nullable Object value) {
        Object[] row = Objects.requireNonNull(after);
        if (row[slot.index()] instanceof KeyReference target) {
            if (value == null) {
                throw target.notFound();
            }
            lookedUp = new HashMap<>(lookedUp);
            lookedUp.put(target, value);
        } else if (slot.databaseDefault()) {
            defaults = with(defaults, slot);
        }
        row[slot.index()] = value;
    }

    private static List<Slot> with(List<Slot> slots, Slot more) {
        return Stream.concat(slots.stream(), Stream.of(more)).toList();
    }

    /** Makes the session's record agree with what has been written. */
    void apply(PersistenceContext context) {
        if (after == null) {
            entry.setStatus(Entry.Status.GONE);
            return;
        }
        entry.setRow(after);
        entry.setStatus(Entry.Status.MANAGED);
        if (!defaults.isEmpty()) {
            entry.take(defaults, after);
        }
        context.rowStored(entry);
        if (before != null && modified) {
            writer.own.show(entry.entity(), after);
        }
    }

    void tellCache(CacheAccess cache) {
        if (cache.isInUse()) {
            cache.writing(entry.type(), entry.key(), kind());
        }
    }

    Write kind() {
        return before == null ? Write.INSERT : after == null ? Write.DELETE : Write.UPDATE;
    }

    private @Nullable EntityPhase phaseAfter() {
        if (before == null || after == null) {
            return before == null ? EntityPhase.AFTER_INSERT : EntityPhase.AFTER_DELETE;
        }
        return modified ? EntityPhase.AFTER_UPDATE : null;
    }
}
