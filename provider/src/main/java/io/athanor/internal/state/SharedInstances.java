package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The one instance of each row of the {@code @Immutable(shared = true)} entities, for all of a factory's sessions. */
public final class SharedInstances {

    public record Instance(
            EntityType type, Object entity, @Nullable Object[] row) {}

    private final Map<EntityType, Map<Object, Instance>> byRoot = new ConcurrentHashMap<>();

    private Map<Object, Instance> of(EntityType type) {
        return byRoot.computeIfAbsent(type.root(), root -> new ConcurrentHashMap<>());
    }

    public @Nullable Instance get(EntityType type, Object key) {
        return type.shared() ? of(type).get(key) : null;
    }

    /** Returns the instance that stands for the row: this one, unless another thread came first. */
    public Instance share(Object key, Instance instance) {
        return Objects.requireNonNullElse(of(instance.type()).putIfAbsent(key, instance), instance);
    }

    public void remove(EntityType type, Object key) {
        of(type).remove(key);
    }

    /** Forgets the instances of rows that a statement may change; null stands for any table. */
    public void removeIn(@Nullable Set<QualifiedName> tables) {
        byRoot.keySet()
                .removeIf(root ->
                        tables == null || root.tables().stream().anyMatch(table -> tables.contains(table.name())));
    }
}
