package io.athanor.internal.flush;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws ids for an identity column ahead of their inserts, so that those can batch. It does so only for a table into
 * which the transaction inserts many rows, and only where the dialect finds on that connection that the inserts would
 * get the same ids. What is left of a block is dropped when the transaction ends or the application sends SQL of its own.
 */
final class IdentityBlocks {

    /** How many rows of a table get their ids from their inserts first. */
    private static final int FEW = 10;

    private static final int FIRST_BLOCK = 32;
    private static final int LARGEST_BLOCK = 2048;

    private static final class Supply {
        final ArrayDeque<Object> ids = new ArrayDeque<>(0);
        int asked;
        int nextBlock = FIRST_BLOCK;
        boolean refused;
    }

    private final SqlRunner sql;
    private final Map<QualifiedName, Supply> byTable = new HashMap<>(0);
    private long foreignStatements;

    IdentityBlocks(SqlRunner sql) {
        this.sql = sql;
    }

    /** The stored id for the transaction's next insert; null if the insert is to give it. */
    @Nullable
    Object next(TableWriter table) {
        if (foreignStatements != sql.foreign().count()) {
            foreignStatements = sql.foreign().count();
            clear();
        }
        Supply supply = byTable.computeIfAbsent(table.table.name(), name -> new Supply());
        if (supply.refused || ++supply.asked <= FEW) {
            return null;
        }
        if (supply.ids.isEmpty()) {
            supply.ids.addAll(draw(table, supply.nextBlock));
            supply.nextBlock = Math.min(4 * supply.nextBlock, LARGEST_BLOCK);
            supply.refused = supply.ids.isEmpty();
        }
        return supply.ids.poll();
    }

    /** Empty if the ids cannot be drawn. */
    List<Object> draw(TableWriter table, int count) {
        TableColumn key = table.columns.get(0);
        long highest = highest(key.slot.type());
        BoundSql query = highest > 0 && table.keyWidth == 1 && sql.database().takesShortcuts()
                ? sql.database().dialect().ids().nextIdentities(table.table.name(), key.name, count, highest)
                : null;
        return query == null
                ? List.of()
                : sql.draw(query, key.slot.type()).stream()
                        .<Object>map(Objects::requireNonNull)
                        .toList();
    }

    private static long highest(SqlType type) {
        if (type == SqlType.Scalar.BIGINT || type == SqlType.Scalar.DECIMAL) {
            return Long.MAX_VALUE;
        }
        return type == SqlType.Scalar.INTEGER
                ? Integer.MAX_VALUE
                : type == SqlType.Scalar.SMALLINT ? Short.MAX_VALUE : 0;
    }

    void clear() {
        byTable.clear();
    }
}
