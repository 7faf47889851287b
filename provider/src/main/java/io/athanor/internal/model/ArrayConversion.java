package io.athanor.internal.model;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An array or a collection of basic values, stored as an SQL array. */
record ArrayConversion(Class<?> container, BasicType element) implements Conversion {

    static boolean canCreate(Class<?> container) {
        return container.isArray() || (Collection.class.isAssignableFrom(container) && empty(container) != null);
    }

    private static @Nullable Collection<@Nullable Object> empty(Class<?> container) {
        if (container.isAssignableFrom(ArrayList.class)) {
            return new ArrayList<>();
        }
        if (container.isAssignableFrom(LinkedHashSet.class)) {
            return new LinkedHashSet<>();
        }
        return container.isAssignableFrom(TreeSet.class) ? new TreeSet<>() : null;
    }

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        Object array = value instanceof Collection<?> collection ? collection.toArray() : value;
        @Nullable Object[] stored = new Object[Array.getLength(array)];
        for (int i = 0; i < stored.length; i++) {
            stored[i] = element.toStored(Array.get(array, i));
        }
        return stored;
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        Object[] elements = (Object[]) stored;
        if (!container.isArray()) {
            Collection<@Nullable Object> collection = Objects.requireNonNull(empty(container));
            for (Object each : elements) {
                collection.add(element.toJava(each));
            }
            return collection;
        }
        Object array = Array.newInstance(container.getComponentType(), elements.length);
        for (int i = 0; i < elements.length; i++) {
            Object value = element.toJava(elements[i]);
            if (value == null && container.getComponentType().isPrimitive()) {
                throw new PersistenceException("A stored array holds a null, which a " + container.getSimpleName()
                        + " cannot. Use an array of the wrapper class");
            }
            Array.set(array, i, value);
        }
        return array;
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        Object current = toStored(value);
        return Rows.same(current, stored) || Rows.same(current, toStored(toJava(stored)));
    }
}
