package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled bulk update or delete. Threads may share it.
 *
 * @param entity the class that the statement names
 * @param tables those that it names
 */
public record MutationPlan(EntityType entity, Set<QualifiedName> tables, ResolvedValues resolved, Mutation mutation) {

    /** Returns the number of entities updated or deleted. */
    public int execute(SqlRunner runner, @Nullable Object[] arguments, StatementOptions options) {
        return mutation.execute(runner, resolved.addTo(arguments, runner), options);
    }
}
