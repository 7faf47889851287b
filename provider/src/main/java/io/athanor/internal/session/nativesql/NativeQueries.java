package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.Model;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.QueryDefinition;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.Query;
import jakarta.persistence.QueryHint;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.StoredProcedureParameter;
import jakarta.persistence.StoredProcedureQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A factory's way to native queries and stored procedures. The session calls it inside {@link QueryContext#run}.
 */
public final class NativeQueries {
    private final Model model;
    private final ResultReaders readers;
    private final Routines routines = new Routines();
    private final Map<String, ResultMapping> mappings = new ConcurrentHashMap<>();

    public NativeQueries(Model model) {
        this.model = model;
        this.readers = new ResultReaders(model);
    }

    /** The unit's named native queries and procedures. */
    public Map<String, QueryDefinition> declared() {
        Map<String, QueryDefinition> definitions = new HashMap<>();
        for (var query : model.declarations().nativeQueries().entrySet()) {
            definitions.put(query.getKey(), definition(query.getValue()));
        }
        for (var call : model.declarations().procedures().entrySet()) {
            definitions.put(call.getKey(), definition(call.getValue()));
        }
        return definitions;
    }

    private NativeDefinition definition(NamedNativeQuery query) {
        Class<?> resultClass = query.resultClass() == void.class ? null : query.resultClass();
        ResultMapping mapping;
        if (!query.resultSetMapping().isEmpty()) {
            mapping = new ResultMapping.Named(query.resultSetMapping());
        } else if (query.entities().length + query.classes().length + query.columns().length > 0) {
            mapping = new DeclaredMapping(query.name(), query.entities(), query.classes(), query.columns());
        } else {
            mapping = new ResultMapping.OfClass(resultClass == null ? Object.class : resultClass);
        }
        return new NativeDefinition(this, query.query(), mapping, hints(query.hints()));
    }

    private ProcedureDefinition definition(NamedStoredProcedureQuery call) {
        List<ProcedureParameter<?>> parameters = new ArrayList<>();
        for (StoredProcedureParameter parameter : call.parameters()) {
            Object key = parameter.name().isEmpty() ? (Object) (parameters.size() + 1) : parameter.name();
            parameters.add(ProcedureParameter.of(key, parameter.type(), parameter.mode()));
        }
        List<ResultMapping> results = new ArrayList<>();
        Arrays.stream(call.resultClasses()).forEach(type -> results.add(new ResultMapping.OfClass(type)));
        Arrays.stream(call.resultSetMappings()).forEach(name -> results.add(new ResultMapping.Named(name)));
        return new ProcedureDefinition(this, call.procedureName(), parameters, results, hints(call.hints()));
    }

    private static Map<String, @Nullable Object> hints(QueryHint[] hints) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Arrays.stream(hints).forEach(hint -> values.put(hint.name(), hint.value()));
        return values;
    }

    public Query create(QueryContext context, String sql) {
        return create(context, sql, Object.class);
    }

    public Query create(QueryContext context, String sql, Class<?> resultClass) {
        return query(context, sql, new ResultMapping.OfClass(given(resultClass, "result class")));
    }

    public Query create(QueryContext context, String sql, String mapping) {
        return query(context, sql, new ResultMapping.Named(given(mapping, "result set mapping")));
    }

    private Query query(QueryContext context, String sql, ResultMapping mapping) {
        return new NativeDefinition(this, given(sql, "SQL"), mapping, Map.of()).create(context, null);
    }

    public StoredProcedureQuery procedure(QueryContext context, String name) {
        return procedure(context, name, Stream.of());
    }

    public StoredProcedureQuery procedure(QueryContext context, String name, Class<?>[] resultClasses) {
        return procedure(
                context,
                name,
                Arrays.stream(resultClasses).map(type -> new ResultMapping.OfClass(given(type, "result class"))));
    }

    public StoredProcedureQuery procedure(QueryContext context, String name, String[] mappings) {
        return procedure(
                context,
                name,
                Arrays.stream(mappings).map(each -> new ResultMapping.Named(given(each, "result set mapping"))));
    }

    private StoredProcedureQuery procedure(QueryContext context, String name, Stream<ResultMapping> results) {
        return new ProcedureDefinition(
                        this, given(name, "name of the procedure"), List.of(), results.toList(), Map.of())
                .create(context, null);
    }

    private static <T> T given(@Nullable T value, String what) {
        if (value == null) {
            throw new IllegalArgumentException("The " + what + " is null.");
        }
        return value;
    }

    /**
     * The mapping itself, or the one that it names.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    ResultMapping resolve(ResultMapping mapping) {
        if (!(mapping instanceof ResultMapping.Named named)) {
            return mapping;
        }
        Map<String, SqlResultSetMapping> declared = model.declarations().resultMappings();
        SqlResultSetMapping found = declared.get(named.name());
        if (found == null) {
            throw new IllegalArgumentException("No @SqlResultSetMapping is named '" + named.name() + "'."
                    + Nearest.suggestion(named.name(), declared.keySet()));
        }
        return mappings.computeIfAbsent(
                named.name(), name -> new DeclaredMapping(name, found.entities(), found.classes(), found.columns()));
    }

    Model model() {
        return model;
    }

    ResultReaders readers() {
        return readers;
    }

    Routines routines() {
        return routines;
    }
}
