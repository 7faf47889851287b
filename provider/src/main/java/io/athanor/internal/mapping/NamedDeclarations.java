package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.model.Model;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers the named queries, result mappings and entity graphs. Those of a mapping file replace annotations. */
final class NamedDeclarations {
    private final UnitDraft unit;
    private final Map<String, Annotation> queries = new LinkedHashMap<>();
    private final Map<String, SqlResultSetMapping> resultMappings = new LinkedHashMap<>();
    private final Map<String, Model.Graph> graphs = new LinkedHashMap<>();
    private final Map<String, String> origins = new HashMap<>();

    private NamedDeclarations(UnitDraft unit) {
        this.unit = unit;
    }

    static Model.Declarations of(UnitDraft unit) {
        NamedDeclarations found = new NamedDeclarations(unit);
        for (ClassDescription description : unit.descriptions.known()) {
            found.add(description.annotations(), description.toString());
            found.addGraphs(description);
        }
        found.origins.clear();
        found.add(unit.descriptions.overlays().named(), "a mapping file");
        return new Model.Declarations(
                found.queries(NamedQuery.class),
                found.queries(NamedNativeQuery.class),
                found.queries(NamedStoredProcedureQuery.class),
                found.resultMappings,
                found.graphs);
    }

    private void add(Annotations annotations, String where) {
        for (Annotation annotation : annotations.all()) {
            if (annotation instanceof NamedQuery query) {
                put(queries, "query", query.name(), query, where);
            } else if (annotation instanceof NamedNativeQuery query) {
                put(queries, "query", query.name(), query, where);
            } else if (annotation instanceof NamedStoredProcedureQuery query) {
                put(queries, "query", query.name(), query, where);
            } else if (annotation instanceof SqlResultSetMapping mapping) {
                put(resultMappings, "result set mapping", mapping.name(), mapping, where);
            }
        }
    }

    private void addGraphs(ClassDescription description) {
        EntityDraft entity = unit.entities.get(description.type());
        if (entity != null) {
            for (NamedEntityGraph graph : description.annotations().all(NamedEntityGraph.class)) {
                String name = graph.name().isEmpty() ? entity.type.name() : graph.name();
                if (!description.replacesGraph(graph)) {
                    put(graphs, "entity graph", name, new Model.Graph(entity.type, graph), description.toString());
                }
            }
        }
    }

    private <T> void put(Map<String, T> byName, String kind, String name, T declaration, String where) {
        String origin = origins.put(kind + " " + name, where);
        T replaced = byName.put(name, declaration);
        if (origin != null && !declaration.equals(replaced)) {
            unit.faults.add(
                    where,
                    "the " + kind + " '" + name + "' is also declared by " + origin
                            + ". Give one of them another name");
        }
    }

    private <A> Map<String, A> queries(Class<A> kind) {
        Map<String, A> ofKind = new LinkedHashMap<>();
        for (Map.Entry<String, Annotation> query : queries.entrySet()) {
            if (kind.isInstance(query.getValue())) {
                ofKind.put(query.getKey(), kind.cast(query.getValue()));
            }
        }
        return ofKind;
    }
}
