package io.athanor.internal.state;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ValueMapping;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A collection as the database holds it, in the order in which the Java collection iterated when the two last agreed.
 *
 * @param entities the elements, if they are entities; else empty
 * @param rows the collection rows, if they say more than the entities do; else empty. Null for a gap in a list
 */
public record CollectionSnapshot(List<Object> entities, List<@Nullable Object @Nullable []> rows) {

    public static final CollectionSnapshot EMPTY = new CollectionSnapshot(List.of(), List.of());

    /**
     * The snapshot that a value would have once written. Its rows are those of a collection table, or else have just the index.
     *
     * @param absent tells the entities that are to be left out
     */
    public static CollectionSnapshot of(CollectionMapping mapping, @Nullable Object value, Predicate<Object> absent) {
        CollectionSnapshot snapshot = new CollectionSnapshot(new ArrayList<>(), new ArrayList<>());
        if (value instanceof Map<?, ?> map && mapping.layout().index() != null) {
            map.forEach((key, element) -> snapshot.add(mapping, key, element, absent));
        } else {
            for (Object element : Elements.of(mapping, value)) {
                snapshot.add(mapping, snapshot.rows.size(), element, absent);
            }
        }
        return snapshot;
    }

    private void add(
            CollectionMapping mapping, @Nullable Object key, @Nullable Object element, Predicate<Object> absent) {
        CollectionMapping.Layout layout = mapping.layout();
        EntityType target = mapping.target();
        if (target != null) {
            if (element == null || absent.test(element)) {
                return;
            }
            entities.add(element);
        }
        if (keepsRows(mapping)) {
            int width = layout.table() != null
                    ? layout.table().slots().size()
                    : Objects.requireNonNull(target).slots().size();
            @Nullable Object[] row = new Object[width];
            if (layout.table() != null) {
                layout.element().write(element, row);
            }
            if (layout.index() != null) {
                layout.index().write(key, row);
            }
            rows.add(row);
        }
    }

    /** Whether the snapshots of this collection keep rows. */
    public static boolean keepsRows(CollectionMapping mapping) {
        return mapping.target() == null || mapping.layout().index() != null;
    }

    /** False if the value may differ from what is stored. It makes no allowance for a new order, and is cheap for that. */
    public boolean matches(CollectionMapping mapping, @Nullable Object value) {
        Collection<?> elements = Elements.of(mapping, value);
        boolean ofEntities = mapping.target() != null;
        if (elements.size() != (ofEntities ? entities.size() : rows.size())) {
            return false;
        }
        int position = 0;
        for (Object element : elements) {
            if (ofEntities
                    ? element != entities.get(position)
                    : !matches(mapping.layout().element(), element, position)) {
                return false;
            }
            position++;
        }
        ValueMapping index = mapping.layout().index();
        if (index != null && Elements.forReading(value) instanceof Map<?, ?> map) {
            position = 0;
            for (Object key : map.keySet()) {
                if (!matches(index, key, position++)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean matches(ValueMapping mapping, @Nullable Object value, int position) {
        Object[] row = rows.get(position);
        return row == null ? value == null : mapping.matches(value, row);
    }
}
