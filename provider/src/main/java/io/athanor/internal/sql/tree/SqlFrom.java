package io.athanor.internal.sql.tree;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.util.ArrayList;
import java.util.List;

/** A from clause, or a part of one. */
public sealed interface SqlFrom {

    record Table(QualifiedName name, String alias) implements SqlFrom {}

    /** A select that the user wrote, used as a table. */
    record View(String select, String alias) implements SqlFrom {}

    /** A query used as a table. Its columns are named by their position. */
    record Derived(SqlQuery query, String alias) implements SqlFrom {
        /** @param position from 0 */
        public static Identifier column(int position) {
            return new Identifier("c" + (position + 1), false);
        }

        public List<Sql> columns() {
            List<Sql> columns = new ArrayList<>();
            for (Sql inner : query.columns()) {
                columns.add(new Sql.Column(alias, column(columns.size()), inner.type()));
            }
            return columns;
        }
    }

    /** An inner join with no condition is a cross join. */
    record Joined(SqlFrom left, Kind kind, SqlFrom right, SqlCondition on) implements SqlFrom {}

    enum Kind {
        INNER,
        LEFT,
        RIGHT
    }
}
