package io.athanor.internal.flush;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Lets updates of different columns batch. They share one statement, in which each row says which columns it sets and the
 * others keep what the database has. Where a column cannot be named without an effect, its updates keep their own statement.
 */
final class VariedUpdates {

    /** So many batches cost less than a longer statement, or than a query that locks the rows. */
    private static final int FEW_BATCHES = 4;

    private VariedUpdates() {}

    /** @param writes in the {@link LockOrder} */
    static void unite(List<RowWrite> writes, SqlRunner sql) {
        Map<TableWriter.Rank, List<EntityRowWrite>> byTable = new HashMap<>(2);
        for (RowWrite write : writes) {
            if (write instanceof EntityRowWrite row && row.phase() == RowWrite.Phase.UPDATE) {
                byTable.computeIfAbsent(row.table.rank, rank -> new ArrayList<>())
                        .add(row);
            }
        }
        for (List<EntityRowWrite> updates : byTable.values()) {
            if (Batches.count(updates) > FEW_BATCHES) {
                updates.stream()
                        .collect(Collectors.groupingBy(update -> update.table))
                        .forEach((table, own) -> widen(table, own, sql));
                long statements =
                        updates.stream().map(RowWrite::statement).distinct().count();
                if (Batches.count(updates) > statements + FEW_BATCHES) {
                    updates.forEach(EntityRowWrite::goByStatement);
                }
            }
        }
    }

    private static void widen(TableWriter table, List<EntityRowWrite> updates, SqlRunner sql) {
        BitSet varied = new BitSet();
        BitSet common = (BitSet) updates.get(0).updated().clone();
        for (EntityRowWrite update : updates) {
            varied.or(update.updated());
            common.and(update.updated());
        }
        varied.andNot(common);
        if (varied.isEmpty() || !table.isReal(sql)) {
            return;
        }
        Map<String, ColumnInfo> unwatched = sql.table(table.table.name()).unwatchedColumns(sql);
        BitSet optional = new BitSet();
        varied.stream().forEach(column -> {
            Slot slot = table.columns.get(column).slot;
            ColumnInfo live = unwatched.get(table.nameOf(column));
            optional.set(column, live != null && slot.lookup() == null && keepsItsValue(slot.type(), live));
        });
        if (!optional.isEmpty()) {
            updates.forEach(update -> update.widen(optional));
        }
    }

    /** A {@code case} converts the column and the parameter to one type, which must lose nothing of either. */
    private static boolean keepsItsValue(SqlType parameter, ColumnInfo column) {
        if (!(parameter instanceof SqlType.Scalar scalar)) {
            return false;
        }
        String type = column.typeName().toLowerCase(Locale.ROOT);
        return switch (scalar) {
            case TINYINT, SMALLINT, INTEGER, BIGINT -> type.matches("(tiny|small|medium|big)?int(eger|[248])?");
            case DECIMAL -> type.matches("decimal|numeric");
            case DOUBLE -> type.matches("double( precision)?|float8");
            case REAL -> type.matches("real|float4?");
            case VARBINARY -> type.matches("bytea|varbinary|binary varying");
            case BOOLEAN -> type.matches("bool(ean)?|tinyint|bit");
            case VARCHAR -> type.matches("varchar|character varying|(tiny|medium|long)?text");
            case DATE -> type.equals("date");
            case TIMESTAMP -> type.matches("timestamp|datetime");
            case TIMESTAMP_WITH_ZONE -> type.matches("timestamptz|timestamp with time zone|datetime");
            case UUID -> type.equals("uuid");
            default -> false;
        };
    }
}
