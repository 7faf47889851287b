package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.QueryDefinition;
import io.athanor.internal.sql.render.NativeSql;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What it takes to make query objects for one native query. */
record NativeDefinition(NativeQueries queries, String sql, ResultMapping mapping, Map<String, @Nullable Object> hints)
        implements QueryDefinition {

    @Override
    public NativeQuery<?> create(QueryContext context, @Nullable Class<?> resultClass) {
        ResultMapping results = queries.resolve(mapping);
        Class<?> own = BasicTypes.boxed(results.resultType());
        if (resultClass != null && !BasicTypes.boxed(resultClass).isAssignableFrom(own)) {
            if (own != Object.class) {
                throw new IllegalArgumentException("The native query gives " + own.getName() + ", not "
                        + resultClass.getName() + ". Ask for that class, or map its result in another way.");
            }
            results = results instanceof DeclaredMapping ? results : new ResultMapping.OfClass(resultClass);
        }
        NativeSql parsed = context.sql().database().dialect().syntax().parse(sql);
        NativeQuery<?> query = new NativeQuery<>(context, new NativeDefinition(queries, sql, results, hints), parsed);
        hints.forEach(query::setHint);
        return query;
    }

    @Override
    public Class<?> resultType() {
        boolean known = !(mapping instanceof ResultMapping.Named named)
                || queries.model().declarations().resultMappings().containsKey(named.name());
        return known ? queries.resolve(mapping).resultType() : Object.class;
    }
}
