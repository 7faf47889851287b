package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.Model;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.QueryDefinition;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import java.util.Map;

/** A factory's way to native queries and stored procedures. */
public final class NativeQueries {
    public NativeQueries(Model model) {}

    public Map<String, QueryDefinition> declared() {
        return Map.of();
    }

    public Query create(QueryContext context, String sql, Object... result) {
        throw new UnsupportedOperationException("createNativeQuery");
    }

    public StoredProcedureQuery procedure(QueryContext context, String name, Object... results) {
        throw new UnsupportedOperationException("createStoredProcedureQuery");
    }
}
