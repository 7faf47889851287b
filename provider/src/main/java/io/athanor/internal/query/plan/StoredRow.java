package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the current row of a result says of an entity, read with no session and into no object. */
final class StoredRow {
    private final @Nullable EntityType type;
    private final @Nullable Object[] values;

    private StoredRow(@Nullable EntityType type, @Nullable Object[] values) {
        this.type = type;
        this.values = values;
    }

    /** Only the slots in which rows can be looked up are read. */
    static StoredRow read(EntityShape shape, Cursor result) {
        ClassShape picker = shape.picker();
        EntityType type = picker == null ? shape.type() : picker.pick(result);
        List<Slot> own = (type == null ? shape.type() : type).slots();
        @Nullable Object[] values = new Object[own.size()];
        List<Slot> selected = shape.row().slots();
        for (int i = 0; i < selected.size(); i++) {
            Slot slot = selected.get(i);
            if (slot.index() < own.size()
                    && own.get(slot.index()) == slot
                    && !slot.type().isLargeObject()) {
                values[slot.index()] = result.get(shape.row().columns()[i], slot.type());
            }
        }
        return new StoredRow(type, values);
    }

    /** A row of no known class may have parts in any table. */
    boolean mayBeOneOf(Set<EntityType> classes) {
        return type == null || classes.contains(type);
    }

    @Nullable
    Object key(List<Slot> slots) {
        for (Slot slot : slots) {
            if (slot.index() >= values.length) {
                return null;
            }
        }
        return Rows.key(values, slots);
    }
}
