package io.athanor.internal.session.nativesql;

import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.QueryDefinition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to make query objects for one stored procedure.
 *
 * @param results how each result set is read, in order
 */
record ProcedureDefinition(
        NativeQueries queries,
        String name,
        List<ProcedureParameter<?>> parameters,
        List<ResultMapping> results,
        Map<String, @Nullable Object> hints)
        implements QueryDefinition {

    @Override
    public ProcedureQuery create(QueryContext context, @Nullable Class<?> resultClass) {
        List<ResultMapping> resolved = results.stream().map(queries::resolve).toList();
        ProcedureQuery query =
                new ProcedureQuery(context, new ProcedureDefinition(queries, name, parameters, resolved, hints));
        hints.forEach(query::setHint);
        return query;
    }

    @Override
    public @Nullable Class<?> resultType() {
        return null;
    }
}
