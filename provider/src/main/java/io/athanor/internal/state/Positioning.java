package io.athanor.internal.state;

import io.athanor.internal.access.References;
import io.athanor.internal.model.CollectionMapping;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Keeps the position attribute of an {@code @Ordering} list's elements in step with their indexes. */
public final class Positioning {

    private Positioning() {}

    public static void apply(CollectionMapping mapping, List<?> list) {
        apply(mapping, list, 0);
    }

    /** For the elements from an index on. */
    public static void apply(CollectionMapping mapping, List<?> list, int from) {
        CollectionMapping.Positions positions = Objects.requireNonNull(mapping.positions());
        int index = from;
        for (Iterator<?> rest = list.listIterator(from); rest.hasNext(); ) {
            Object element = rest.next();
            if (element != null) {
                References.load(element);
                Object position = positions.valueAt().apply(index++);
                if (!position.equals(positions.attribute().get(element))) {
                    positions.attribute().set(element, position);
                }
            }
        }
    }
}
