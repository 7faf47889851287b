package io.athanor.internal.flush;

import io.athanor.internal.model.Slot;
import io.athanor.internal.state.KeyReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some columns of a live table, such as those of a key, and what the writes of a flush do to them. */
final class LiveColumns {

    /** Stands for a value that only the database knows. */
    static final Object UNKNOWN = new Object();

    /**
     * @param positions of each column among the writer's, or -1
     * @param blind whether any update may change one of the columns
     */
    private record Mapped(int[] positions, BitSet bits, boolean blind) {}

    private final Map<TableWriter, Mapped> byWriter = new IdentityHashMap<>();
    private final boolean triggers;

    /** @param triggers whether to reckon with triggers that change what is written */
    LiveColumns(TableWrites table, List<String> names, boolean triggers) {
        this.triggers = triggers;
        for (TableWriter writer : table.writers()) {
            int[] positions = names.stream().mapToInt(writer::position).toArray();
            BitSet bits = new BitSet();
            Arrays.stream(positions).filter(position -> position >= 0).forEach(bits::set);
            byWriter.put(
                    writer,
                    new Mapped(
                            positions,
                            bits,
                            Arrays.stream(positions).anyMatch(position -> !isKnown(writer, position))));
        }
    }

    /** A column that no attribute inserts may be computed from the others. */
    private boolean isKnown(TableWriter writer, int position) {
        TableColumn column = position < 0 ? null : writer.columns.get(position);
        return column != null && (column.key || (!triggers && column.inserted != null));
    }

    private Mapped of(EntityRowWrite write) {
        return Objects.requireNonNull(byWriter.get(write.table));
    }

    /** Those of the writer's columns that are among them. */
    BitSet bits(EntityRowWrite write) {
        return of(write).bits();
    }

    boolean mayBeChangedBy(EntityRowWrite write) {
        return write.phase() != RowWrite.Phase.UPDATE
                || of(write).blind()
                || write.affects(of(write).bits());
    }

    /** The values in the entity's row before or after a write, as far as the mapping tells them. */
    @Nullable
    Object[] valuesIn(EntityRowWrite write, @Nullable Object[] row) {
        int[] positions = of(write).positions();
        @Nullable Object[] values = new Object[positions.length];
        for (int i = 0; i < values.length; i++) {
            Slot slot = isKnown(write.table, positions[i]) ? write.table.columns.get(positions[i]).slot : null;
            Object value = slot == null ? UNKNOWN : row[slot.index()];
            boolean missing = slot != null && value == null && (slot.databaseDefault() || slot.deferredGroup() != null);
            values[i] = missing || value instanceof KeyReference ? UNKNOWN : value;
        }
        return values;
    }

    /** The same; null if there is no row, or if a column is null, and so neither refers to a row nor clashes with one. */
    @Nullable
    Object @Nullable [] keyIn(EntityRowWrite write, @Nullable Object @Nullable [] row) {
        Object[] values = row == null ? null : valuesIn(write, row);
        return values == null || Arrays.asList(values).contains(null) ? null : values;
    }
}
