package io.athanor.internal.jdbc;

import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of a long batch of inserts several into each statement. Much of what an insert costs the database is paid
 * once for a statement, however many rows that has.
 */
final class MultiRowInsert {

    /** One size, so that a table has one more statement to be prepared. More rows than these gain little. */
    static final int ROWS = 25;

    /** A shorter batch gains less than the round trip for the rows that are left over would cost. */
    private static final int SHORTEST_BATCH = 200;

    /** Keeps a statement far below any driver's limit on parameters. */
    private static final int MOST_COLUMNS = 100;

    private MultiRowInsert() {}

    /** How many of a batch's rows, from the first, are to go {@link #ROWS} at a time. */
    static int rowsFor(SqlRunner sql, Insert insert, SqlType[] types, int rows) {
        Database database = sql.database();
        // A lookup would not see the rows before it in the same statement.
        if (Math.min(rows, database.batchSize()) < SHORTEST_BATCH
                || !database.dialect().gainsByMultiRowInserts()
                || !insert.lookups().isEmpty()
                || types.length == 0
                || types.length > MOST_COLUMNS) {
            return 0;
        }
        for (SqlType type : types) {
            if (!(type instanceof Scalar scalar) || mayBeLarge(scalar)) {
                return 0;
            }
        }
        // A trigger would see the statement's later rows, and a function in a default would miss its earlier ones.
        return sql.table(insert.table()).reachesOtherRows(Write.INSERT, sql) ? 0 : rows - rows % ROWS;
    }

    private static boolean mayBeLarge(Scalar type) {
        return type == Scalar.CLOB || type == Scalar.BLOB || type == Scalar.UNKNOWN;
    }

    /** The types of all the parameters of a statement. */
    static SqlType[] types(SqlType[] ofOneRow) {
        SqlType[] types = new SqlType[ofOneRow.length * ROWS];
        for (int row = 0; row < ROWS; row++) {
            System.arraycopy(ofOneRow, 0, types, row * ofOneRow.length, ofOneRow.length);
        }
        return types;
    }

    /** A view with the values of each statement. */
    static List<@Nullable Object[]> values(List<? extends @Nullable Object[]> rows, int width) {
        return new AbstractList<>() {
            @Override
            public @Nullable Object[] get(int statement) {
                @Nullable Object[] values = new Object[width * ROWS];
                for (int row = 0; row < ROWS; row++) {
                    System.arraycopy(rows.get(statement * ROWS + row), 0, values, row * width, width);
                }
                return values;
            }

            @Override
            public int size() {
                return rows.size() / ROWS;
            }
        };
    }
}
