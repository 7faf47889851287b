package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.sql.SqlType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies columns of a result into slots of a row. */
final class RowReader {

    private final int[] columns;
    private final int[] positions;
    private final SqlType[] types;
    private final int width;

    /** @param wanted in any order. Those that the result lacks are passed over */
    RowReader(RowShape shape, List<Slot> wanted) {
        Set<Slot> slots = new HashSet<>(wanted);
        int[] chosen = new int[shape.slots().size()];
        int count = 0;
        for (int i = 0; i < chosen.length; i++) {
            if (slots.contains(shape.slots().get(i))) {
                chosen[count++] = i;
            }
        }
        this.columns = new int[count];
        this.positions = new int[count];
        this.types = new SqlType[count];
        int widest = 0;
        for (int i = 0; i < count; i++) {
            Slot slot = shape.slots().get(chosen[i]);
            columns[i] = shape.columns()[chosen[i]];
            positions[i] = slot.index();
            types[i] = slot.type();
            widest = Math.max(widest, slot.index() + 1);
        }
        this.width = widest;
    }

    void read(Columns result, @Nullable Object[] row) {
        for (int i = 0; i < columns.length; i++) {
            row[positions[i]] = result.get(columns[i], types[i]);
        }
    }

    /** A new row, just wide enough. */
    @Nullable
    Object[] read(Columns result) {
        @Nullable Object[] row = new Object[width];
        read(result, row);
        return row;
    }

    /** The slots as a key, or null. They must be all that this reader reads. */
    @Nullable
    Object readKey(Columns result, List<Slot> slots) {
        if (columns.length > 1) {
            return Rows.key(read(result), slots);
        }
        Object value = result.get(columns[0], types[0]);
        return value == null ? null : Rows.key(value);
    }
}
