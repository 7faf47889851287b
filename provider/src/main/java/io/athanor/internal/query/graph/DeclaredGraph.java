package io.athanor.internal.query.graph;

import io.athanor.internal.model.Model;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedSubgraph;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the graph that a {@code @NamedEntityGraph} declares. */
final class DeclaredGraph {
    private final NamedEntityGraph declaration;
    private final Set<String> open = new HashSet<>();

    private DeclaredGraph(NamedEntityGraph declaration) {
        this.declaration = declaration;
    }

    static RootGraph<?> build(String name, Model.Graph declared) {
        NamedEntityGraph declaration = declared.declaration();
        DeclaredGraph builder = new DeclaredGraph(declaration);
        RootGraph<?> graph = new RootGraph<>(name, declared.entity());
        if (declaration.includeAllAttributes()) {
            declared.entity().attributes().forEach(attribute -> graph.addAttributeNode(attribute.name()));
        }
        builder.fill(graph, declaration.attributeNodes());
        for (NamedSubgraph subclass : declaration.subclassSubgraphs()) {
            builder.fill(
                    subclass.type() == void.class ? graph : graph.subclass(subclass.type()), subclass.attributeNodes());
        }
        graph.freeze();
        return graph;
    }

    private void fill(NodeSet<?> graph, NamedAttributeNode[] nodes) {
        for (NamedAttributeNode node : nodes) {
            graph.addAttributeNode(node.value());
            expand(node.subgraph(), type -> graph.valueBranch(node.value(), type));
            expand(node.keySubgraph(), type -> graph.keyBranch(node.value(), type));
        }
    }

    /** Several subgraphs may have one name, each for another subclass. */
    private void expand(String name, Function<@Nullable Class<?>, Branch<?>> branch) {
        if (name.isEmpty()) {
            return;
        }
        List<String> names =
                Stream.of(declaration.subgraphs()).map(NamedSubgraph::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "It has no subgraph named '" + name + "'." + Nearest.suggestion(name, names));
        }
        if (!open.add(name)) {
            throw new IllegalArgumentException("Its subgraph '" + name
                    + "' contains itself. Declare one subgraph for each level that is to be loaded");
        }
        for (NamedSubgraph subgraph : declaration.subgraphs()) {
            if (subgraph.name().equals(name)) {
                fill(branch.apply(subgraph.type() == void.class ? null : subgraph.type()), subgraph.attributeNodes());
            }
        }
        open.remove(name);
    }
}
