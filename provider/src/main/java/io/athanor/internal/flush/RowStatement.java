package io.athanor.internal.flush;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.SqlType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a statement that writes a row, and the types of its parameters. Equal ones go in one batch.
 *
 * @param insert what the text says, if it is an insert
 * @param returned the columns that are wanted back from an insert
 */
record RowStatement(String sql, SqlType[] types, @Nullable Insert insert, List<Identifier> returned) {

    /** An update or a delete. */
    RowStatement(String sql, List<SqlType> types) {
        this(sql, types, null, List.of());
    }

    RowStatement(String sql, List<SqlType> types, @Nullable Insert insert, List<Identifier> returned) {
        this(sql, types.toArray(new SqlType[0]), insert, returned);
    }

    boolean returns() {
        return !returned.isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof RowStatement that
                        && sql.equals(that.sql)
                        && Arrays.equals(types, that.types)
                        && returned.equals(that.returned));
    }

    @Override
    public int hashCode() {
        return sql.hashCode();
    }
}
