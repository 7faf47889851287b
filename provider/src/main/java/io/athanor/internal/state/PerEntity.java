package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something derived from each entity type on first use, so that boot does not pay for the entities that a program never
 * touches. Threads that race may each compute it; the values must be safe to publish without a lock.
 */
public final class PerEntity<T> {

    private final AtomicReferenceArray<@Nullable T> values;
    private final Function<EntityType, T> compute;

    /** For the dynamic entities that came after this was made. */
    private final Map<EntityType, T> added = new ConcurrentHashMap<>(0);

    public PerEntity(Model model, Function<EntityType, T> compute) {
        this.values = new AtomicReferenceArray<>(model.entities().size());
        this.compute = compute;
    }

    public static PerEntity<EntityAccess> access(Model model) {
        return new PerEntity<>(model, EntityAccess::new);
    }

    public T get(EntityType type) {
        if (type.ordinal() >= values.length()) {
            T known = added.get(type);
            T computed = known != null ? known : compute.apply(type);
            return Objects.requireNonNullElse(added.putIfAbsent(type, computed), computed);
        }
        T value = values.get(type.ordinal());
        if (value != null) {
            return value;
        }
        T computed = compute.apply(type);
        T raced = values.compareAndExchange(type.ordinal(), null, computed);
        return raced == null ? computed : raced;
    }
}
