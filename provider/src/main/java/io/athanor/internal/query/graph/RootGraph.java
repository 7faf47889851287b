package io.athanor.internal.query.graph;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.FetchPlan;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.Subgraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entity graph. */
final class RootGraph<T> extends NodeSet<T> implements EntityGraph<T> {
    private final @Nullable String name;
    private final Map<Class<?>, Branch<?>> subclasses = new LinkedHashMap<>();

    RootGraph(@Nullable String name, EntityType entity) {
        super(entity, 0);
        this.name = name;
    }

    EntityType entity() {
        return (EntityType) owner;
    }

    RootGraph<T> copy(@Nullable String newName) {
        RootGraph<T> copy = new RootGraph<>(newName, entity());
        copy.addAll(this);
        copyBranches(subclasses, copy.subclasses);
        return copy;
    }

    @Override
    void freeze() {
        super.freeze();
        subclasses.values().forEach(NodeSet::freeze);
    }

    FetchPlan plan() {
        List<NodeSet<?>> parts = new ArrayList<>(List.of(this));
        parts.addAll(subclasses.values());
        return plan(parts);
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public <S extends T> Subgraph<S> addTreatedSubgraph(Class<S> type) {
        return subclass(type);
    }

    @Override
    @SuppressWarnings({"removal", "TypeParameterShadowing"}) // The standard's signature.
    public <S> Subgraph<? extends S> addSubclassSubgraph(Class<? extends S> type) {
        return subclass(type);
    }

    <S> Branch<S> subclass(Class<?> type) {
        requireMutable();
        return branch(subclasses, treated(owner, type));
    }
}
