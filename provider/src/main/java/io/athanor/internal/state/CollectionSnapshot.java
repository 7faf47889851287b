package io.athanor.internal.state;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ValueMapping;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A collection as the database holds it, in the order in which the Java collection iterated when the two last agreed.
 *
 * @param entities the elements, if they are entities; else empty
 * @param rows the collection rows, if they say more than the entities do; else empty. Null for a gap in a list
 */
public record CollectionSnapshot(List<Object> entities, List<@Nullable Object @Nullable []> rows) {

    public static final CollectionSnapshot EMPTY = new CollectionSnapshot(List.of(), List.of());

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
            if (ofEntities ? element != entities.get(position) : !matches(mapping.layout().element(), element, position)) {
                return false;
            }
            position++;
        }
        ValueMapping index = mapping.layout().index();
        if (index != null && value instanceof Map<?, ?> map) {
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
