package io.athanor.internal.query.graph;

import io.athanor.internal.model.Attribute;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.Subgraph;
import java.util.LinkedHashMap;
import java.util.Map;

/** One attribute of a graph, and the subgraphs for its value and for its keys, by class. */
@SuppressWarnings("rawtypes") // The standard's signatures.
final class GraphNode<T> implements AttributeNode<T> {
    final Attribute attribute;
    final Map<Class<?>, Branch<?>> values = new LinkedHashMap<>();
    final Map<Class<?>, Branch<?>> keys = new LinkedHashMap<>();

    GraphNode(Attribute attribute) {
        this.attribute = attribute;
    }

    @Override
    public String getAttributeName() {
        return attribute.name();
    }

    @Override
    public Map<Class, Subgraph> getSubgraphs() {
        return new LinkedHashMap<>(values);
    }

    @Override
    public Map<Class, Subgraph> getKeySubgraphs() {
        return new LinkedHashMap<>(keys);
    }

    @Override
    public String toString() {
        return attribute.name() + (values.isEmpty() ? "" : values.values());
    }
}
