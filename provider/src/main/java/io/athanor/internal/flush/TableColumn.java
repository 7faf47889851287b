package io.athanor.internal.flush;

import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of an entity's table, with the slots that stand for it.
 *
 * <p>A collection's shadow slot may share its column with an attribute, and both may write it. The shadow slot then has
 * the last word, and {@link #reconcile} gives it the value that is meant.
 */
final class TableColumn {

    final Identifier name;
    final boolean key;
    final @Nullable Slot inserted;
    final @Nullable Slot updated;

    /** The slot that best knows what the column holds. */
    final Slot slot;

    private final List<Slot> shadows;
    private final List<Slot> slots;

    private TableColumn(Identifier name, boolean key, List<Slot> shadows, List<Slot> slots) {
        this.name = name;
        this.key = key;
        this.shadows = shadows;
        this.slots = slots;
        this.inserted = key
                ? slots.get(0)
                : slots.stream().filter(Slot::insertable).findFirst().orElse(null);
        this.updated =
                key ? null : slots.stream().filter(Slot::updatable).findFirst().orElse(null);
        this.slot = updated != null ? updated : inserted != null ? inserted : slots.get(0);
    }

    static TableColumn ofKey(Identifier name, Slot slot) {
        return new TableColumn(name, true, List.of(), List.of(slot));
    }

    static TableColumn of(List<Slot> slots, List<Slot> shadowsOfEntity) {
        List<Slot> shadowsFirst = new ArrayList<>(slots);
        shadowsFirst.sort(Comparator.comparing(slot -> !shadowsOfEntity.contains(slot)));
        return new TableColumn(
                slots.get(0).column(),
                false,
                slots.stream().filter(shadowsOfEntity::contains).toList(),
                shadowsFirst);
    }

    boolean isShared() {
        return slots.size() > 1;
    }

    /** Whether a flush may leave it null for a moment. */
    boolean canBeNulled() {
        return !key && slot.nullable() && (inserted != null || updated != null);
    }

    /** Of the slots that write the column and have changed, one with a value wins over one without. */
    void reconcile(@Nullable Object @Nullable [] before, @Nullable Object[] after) {
        Slot winner = null;
        for (Slot each : slots) {
            boolean written = before == null
                    ? each.insertable()
                    : each.updatable() && !Rows.same(before[each.index()], after[each.index()]);
            if (written && (winner == null || after[winner.index()] == null)) {
                winner = each;
            }
        }
        if (winner != null) {
            for (Slot shadow : shadows) {
                after[shadow.index()] = after[winner.index()];
            }
        }
    }
}
