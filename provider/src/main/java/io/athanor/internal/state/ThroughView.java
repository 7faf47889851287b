package io.athanor.internal.state;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Through;
import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.AbstractList;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code @Through} field: a read-only collection of what its path leads to. It walks the path whenever
 * it is read, so it shows each change at once, and loads whatever is lazy on the way. It is serialized as a plain copy.
 */
@SuppressWarnings("serial") // Written as a copy.
public final class ThroughView {
    private ThroughView() {}

    /** A set if the field is one, otherwise a list, in which a value is repeated for each way to it. */
    public static Collection<Object> of(Through through, Object owner) {
        boolean set = through.field() != null
                && through.field().member() instanceof Field field
                && field.getType() == Set.class;
        return set ? new AsSet(through.path(), owner) : new AsList(through.path(), owner);
    }

    private static List<Object> walk(AttributePath path, Object owner) {
        List<Object> values = List.of(owner);
        for (Attribute step : path.steps()) {
            List<Object> next = new ArrayList<>();
            for (Object value : values) {
                References.load(value);
                add(step.get(value), step.mapping() instanceof CollectionMapping, next);
            }
            values = next;
        }
        return Collections.unmodifiableList(values);
    }

    private static void add(@Nullable Object value, boolean plural, List<Object> values) {
        if (plural && (value instanceof Map<?, ?> map ? map.values() : value) instanceof Collection<?> elements) {
            elements.forEach(element -> add(element, element instanceof Collection, values));
        } else if (value != null) {
            values.add(value);
        }
    }

    private static final class AsList extends AbstractList<Object> implements Serializable {
        private final AttributePath path;
        private final Object owner;

        AsList(AttributePath path, Object owner) {
            this.path = path;
            this.owner = owner;
        }

        @Override
        public int size() {
            return walk(path, owner).size();
        }

        @Override
        public Object get(int index) {
            return walk(path, owner).get(index);
        }

        @Override
        public Iterator<Object> iterator() {
            return listIterator();
        }

        @Override
        public ListIterator<Object> listIterator(int index) {
            return walk(path, owner).listIterator(index);
        }

        private @Nullable Object writeReplace() {
            return copy(() -> new ArrayList<>(walk(path, owner)));
        }
    }

    private static final class AsSet extends AbstractSet<Object> implements Serializable {
        private final AttributePath path;
        private final Object owner;

        AsSet(AttributePath path, Object owner) {
            this.path = path;
            this.owner = owner;
        }

        private Set<Object> values() {
            return Collections.unmodifiableSet(new LinkedHashSet<>(walk(path, owner)));
        }

        @Override
        public int size() {
            return values().size();
        }

        @Override
        public Iterator<Object> iterator() {
            return values().iterator();
        }

        private @Nullable Object writeReplace() {
            return copy(this::values);
        }
    }

    /** Null if the path can no longer be loaded: the owner is serializable all the same. */
    private static @Nullable Object copy(Supplier<Object> values) {
        try {
            return values.get();
        } catch (PersistenceException | IllegalStateException unloaded) {
            return null;
        }
    }
}
