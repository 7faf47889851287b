package io.athanor.internal.model;

import jakarta.persistence.PersistenceException;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One level of the rule that picks a row's class. A level belongs to the root of a hierarchy or to a class inside it,
 * and tells apart that class and those below it. The classes below an inner level are one class to the levels above.
 *
 * @param slot a column or a {@linkplain Slot#formula formula}. It may be an attribute's
 * @param classes by stored value. With a resolver, only those that declare a value to be written
 * @param otherwise the class of every other value, null included
 * @param resolver the user's function, which is asked about every value that {@code classes} lacks
 */
public record Discriminator(
        EntityType owner,
        Slot slot,
        Map<Object, EntityType> classes,
        @Nullable EntityType otherwise,
        @Nullable Function<@Nullable Object, @Nullable Class<?>> resolver) {

    /** The class that a stored value stands for at this level, which may have a level of its own; null if none. */
    public @Nullable EntityType classOf(@Nullable Object stored) {
        EntityType exact = stored == null ? null : classes.get(stored);
        if (exact != null) {
            return exact;
        }
        Object value = stored instanceof String text ? text.stripTrailing() : stored;
        EntityType known = value == null ? null : classes.get(value);
        if (known != null) {
            return known;
        }
        Class<?> resolved = resolver == null ? null : resolver.apply(value);
        if (resolved == null) {
            return otherwise;
        }
        for (EntityType candidate : owner.withDescendants()) {
            if (candidate.javaType() == resolved) {
                return candidate;
            }
        }
        throw new PersistenceException("The discriminator resolver of " + owner + " gave " + resolved.getName()
                + ", which is no entity at or below it. Have it return one of " + owner.withDescendants());
    }

    /** Whether {@link #classes} lists every value that a class may have, so that SQL can test for the class. */
    public boolean isEnumerated() {
        return resolver == null && otherwise == null;
    }
}
