package io.athanor.internal.query.graph;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A factory's entity graphs: it makes new ones, keeps the named ones, and turns any of them into a fetch plan. */
public final class EntityGraphs {
    private final Model model;
    private final Map<String, RootGraph<?>> named = new ConcurrentHashMap<>();

    /** @throws PersistenceException if a declared graph does not fit its entity */
    public EntityGraphs(Model model) {
        this.model = model;
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, Model.Graph> declared :
                model.declarations().graphs().entrySet()) {
            try {
                named.put(declared.getKey(), DeclaredGraph.build(declared.getKey(), declared.getValue()));
            } catch (IllegalArgumentException e) {
                faults.add("The entity graph '" + declared.getKey() + "' of "
                        + declared.getValue().entity().javaType().getName() + " is wrong. " + e.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw new PersistenceException(String.join("\n", faults));
        }
    }

    /** A new, empty graph. */
    public <T> EntityGraph<T> create(Class<T> type) {
        return new RootGraph<>(null, entity(type));
    }

    /** The named graph itself, which is immutable. */
    public EntityGraph<?> named(String name) {
        RootGraph<?> graph = find(name);
        if (graph == null) {
            throw new IllegalArgumentException("No entity graph is named '" + name + "'."
                    + Nearest.suggestion(String.valueOf(name), named.keySet()));
        }
        return graph;
    }

    /** A mutable copy of a named graph; null if there is none of that name. */
    public @Nullable EntityGraph<?> copy(String name) {
        RootGraph<?> graph = find(name);
        return graph == null ? null : graph.copy(name);
    }

    private @Nullable RootGraph<?> find(@Nullable String name) {
        return name == null ? null : named.get(name);
    }

    /** Keeps an immutable copy under the name, in the place of any other. */
    public void add(String name, EntityGraph<?> graph) {
        RootGraph<?> copy = own(graph).copy(name);
        copy.freeze();
        named.put(name, copy);
    }

    /** The named graphs that can be used with an entity: its own and those of its superclasses. */
    @SuppressWarnings("unchecked") // Each has been tested.
    public <T> List<EntityGraph<? super T>> applicableTo(Class<T> type) {
        EntityType entity = entity(type);
        List<EntityGraph<? super T>> graphs = new ArrayList<>();
        for (RootGraph<?> graph : new TreeMap<>(named).values()) {
            if (entity.isA(graph.entity())) {
                graphs.add((EntityGraph<? super T>) graph);
            }
        }
        return graphs;
    }

    /** The named graphs whose root is this class or a subclass of it, by name. */
    @SuppressWarnings("unchecked") // Each has been tested.
    public <E> Map<String, EntityGraph<? extends E>> assignableTo(Class<E> type) {
        Map<String, EntityGraph<? extends E>> graphs = new TreeMap<>();
        named.forEach((name, graph) -> {
            if (type.isAssignableFrom(graph.entity().javaType())) {
                graphs.put(name, (EntityGraph<? extends E>) graph);
            }
        });
        return graphs;
    }

    /** The entity that a graph starts from. */
    public EntityType root(EntityGraph<?> graph) {
        return own(graph).entity();
    }

    /** What the graph loads, as a value: later changes to the graph do not show in it. */
    public FetchPlan plan(EntityGraph<?> graph) {
        return own(graph).plan();
    }

    /** The graph that the value of a fetch graph or load graph hint stands for: a graph, or the name of one. */
    public EntityGraph<?> ofHint(@Nullable Object value) {
        return value instanceof String name ? named(name) : own(value);
    }

    private RootGraph<?> own(@Nullable Object graph) {
        if (graph instanceof RootGraph<?> root
                && root.entity().equals(model.entity(root.entity().javaType()))) {
            return root;
        }
        throw new IllegalArgumentException(
                (graph == null ? "null" : "A " + graph.getClass().getName())
                        + " is no entity graph of this factory. Get one from createEntityGraph or getEntityGraph");
    }

    private EntityType entity(@Nullable Class<?> type) {
        EntityType entity = type == null ? null : model.entity(type);
        if (entity == null) {
            throw new IllegalArgumentException(
                    (type == null ? null : type.getName()) + " is not an entity of this persistence unit");
        }
        return entity;
    }
}
