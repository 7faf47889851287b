package io.athanor.internal.flush;

import io.athanor.events.EntityPhase;
import io.athanor.internal.state.Entry;
import java.util.BitSet;
import java.util.List;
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
    @Nullable RowWrite first;

    @Nullable RowWrite last;

    EntityChange(Entry entry, EntityWriter writer, @Nullable Object @Nullable [] before, @Nullable Object @Nullable [] after) {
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
        if (before != null && modified) {
            writer.own.advance(entry, after);
        }
        for (int i = 0; i < tables.size(); i++) {
            TableWriter table = tables.get(i);
            boolean hasRow = !table.table.optional() || table.holdsValue(after);
            BitSet changed = before == null ? null : table.changedColumns(before, after);
            if (changed == null ? hasRow : !changed.isEmpty()) {
                writes.add(changed == null
                        ? EntityRowWrite.insert(this, table)
                        : hasRow ? EntityRowWrite.update(this, table, changed) : EntityRowWrite.delete(this, table));
            }
        }
    }

    /** Makes the session's record agree with what has been written. */
    void apply() {
        if (after == null) {
            entry.setStatus(Entry.Status.GONE);
            return;
        }
        entry.setRow(after);
        entry.setStatus(Entry.Status.MANAGED);
        if (before != null && modified) {
            writer.own.show(entry.entity(), after);
        }
    }

    /** The row for the second-level cache. Without a version, another transaction may have written other columns. */
    @Nullable Object @Nullable [] rowToCache() {
        return writer.knowsItsRow && (before == null || (modified && writer.own.versionSlot() != null)) ? after : null;
    }

    @Nullable EntityPhase phaseAfter() {
        if (before == null || after == null) {
            return before == null ? EntityPhase.AFTER_INSERT : EntityPhase.AFTER_DELETE;
        }
        return modified ? EntityPhase.AFTER_UPDATE : null;
    }
}
