package io.athanor.internal.flush;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a statement that writes a row, and the types of its parameters. Equal ones go in one batch.
 *
 * @param returned the columns that are wanted back from an insert
 */
record RowStatement(String sql, List<SqlType> types, List<Identifier> returned) {

    RowStatement(String sql, List<SqlType> types) {
        this(sql, types, List.of());
    }

    boolean returns() {
        return !returned.isEmpty();
    }

    SqlType[] typeArray() {
        return types.toArray(SqlType[]::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof RowStatement that
                        && sql.equals(that.sql)
                        && types.equals(that.types)
                        && returned.equals(that.returned));
    }

    @Override
    public int hashCode() {
        return sql.hashCode();
    }
}
