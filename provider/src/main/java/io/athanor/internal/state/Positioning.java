package io.athanor.internal.state;

import io.athanor.internal.access.References;
import io.athanor.internal.model.CollectionMapping;
import java.util.List;
import java.util.Objects;

/** Keeps the position attribute of an {@code @Ordering} list's elements in step with their indexes. */
public final class Positioning {

    private Positioning() {}

    public static void apply(CollectionMapping mapping, List<?> list) {
        CollectionMapping.Positions positions = Objects.requireNonNull(mapping.positions());
        int index = 0;
        for (Object element : list) {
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
