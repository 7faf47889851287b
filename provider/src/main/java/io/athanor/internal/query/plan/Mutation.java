package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.sql.render.SqlTemplate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways in which a bulk statement reaches the tables of its entities. */
public sealed interface Mutation permits Mutation.Statements, Mutation.ByKeys, RowByRowUpdate {

    /** Returns the number of entities touched. */
    int execute(SqlRunner runner, @Nullable Object[] arguments, StatementOptions options);

    /**
     * Statements that each find their rows themselves.
     *
     * @param preparations run first, and leave the rows that {@code last} finds as they are
     */
    record Statements(List<SqlTemplate> preparations, SqlTemplate last) implements Mutation {
        @Override
        public int execute(SqlRunner runner, @Nullable Object[] arguments, StatementOptions options) {
            for (SqlTemplate statement : preparations) {
                runner.update(statement.bind(arguments), options);
            }
            return runner.update(last.bind(arguments), options);
        }
    }

    /** The keys are found first, because the work on one table would change what the condition says for the next. */
    record ByKeys(SelectPlan keys, KeyedWork work) implements Mutation {
        @Override
        public int execute(SqlRunner runner, @Nullable Object[] arguments, StatementOptions options) {
            int[] count = {0};
            Cursor rows = keys.open(runner, arguments, 0, SelectPlan.ALL, options);
            KeyedWork.forEachBatch(List.of(work), rows, (step, statement) -> {
                int touched = runner.update(statement, options);
                count[0] += step.counted() ? touched : 0;
            });
            return count[0];
        }
    }
}
