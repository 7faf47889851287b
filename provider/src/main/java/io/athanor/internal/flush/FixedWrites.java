package io.athanor.internal.flush;

import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The writes that keep their place in the application's order among all others, because they {@linkplain
 * LiveTable#reachesOtherRows reach other rows}, so that no key tells what depends on them, or what they depend on.
 */
final class FixedWrites {
    private final SqlRunner sql;
    private final Map<RowStatement, Boolean> byStatement = new IdentityHashMap<>();

    FixedWrites(SqlRunner sql) {
        this.sql = sql;
    }

    /** Whether the insert of an entity of this class is one. */
    static boolean includeInsertOf(EntityType type, SqlRunner sql) {
        return type.tables().stream().anyMatch(table -> sql.table(table.name()).reachesOtherRows(Write.INSERT, sql));
    }

    boolean include(RowWrite write) {
        return byStatement.computeIfAbsent(write.statement(), statement -> isFixed(write));
    }

    private boolean isFixed(RowWrite write) {
        QualifiedName name =
                write instanceof EntityRowWrite row ? row.table.table.name() : ((PlainWrite) write).table();
        LiveTable table = sql.table(name);
        return switch (write.phase()) {
            case INSERT, LINK -> table.reachesOtherRows(Write.INSERT, sql);
            case UPDATE, RELINK -> table.reachesOtherRows(Write.UPDATE, sql);
            case UNLINK -> table.reachesOtherRows(Write.DELETE, sql);
            case DELETE ->
                write instanceof PlainWrite
                        ? table.reachesOtherRows(Write.ANY, sql)
                        : deleteReaches(table, new HashSet<>());
        };
    }

    /** A delete also runs the triggers of the tables in which foreign keys act on it. */
    private boolean deleteReaches(LiveTable table, Set<QualifiedName> seen) {
        if (table.reachesOtherRows(Write.DELETE, sql)) {
            return true;
        }
        for (LiveTable.ForeignKey key : table.referrers(sql)) {
            if (key.cascades()
                    ? seen.add(key.table()) && deleteReaches(sql.table(key.table()), seen)
                    : !key.restricts() && sql.table(key.table()).reachesOtherRows(Write.UPDATE, sql)) {
                return true;
            }
        }
        return false;
    }

    /** Has each of them stay behind the writes that the list has before it, and ahead of the rest. */
    void keepIn(FlushOrder order, List<RowWrite> writes) {
        int last = -1;
        for (int i = 0; i < writes.size(); i++) {
            RowWrite write = writes.get(i);
            if (last >= 0) {
                order.place(writes.get(last), write);
            }
            if (include(write)) {
                writes.subList(last + 1, i).forEach(earlier -> order.place(earlier, write));
                last = i;
            }
        }
    }
}
