package io.athanor.internal.state;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EmbeddedMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets attributes inside embedded values. */
public final class Paths {

    private Paths() {}

    /** Makes the embedded values on the way where they are null, and makes records anew. */
    public static void set(AttributePath path, Object entity, @Nullable Object value) {
        Attribute first = path.steps().get(0);
        first.set(entity, path.steps().size() == 1 ? value : with(path.steps(), first.get(entity), value));
    }

    /** The embedded value of the first step, with the value at the last. */
    private static Object with(List<Attribute> steps, @Nullable Object embedded, @Nullable Object value) {
        EmbeddedMapping mapping = (EmbeddedMapping) steps.get(0).mapping();
        Attribute next = steps.get(1);
        Object nextValue = steps.size() == 2
                ? value
                : with(steps.subList(1, steps.size()), embedded == null ? null : next.get(embedded), value);
        if (embedded != null && !mapping.javaType().isRecord()) {
            next.set(embedded, nextValue);
            return embedded;
        }
        return mapping.create(mapping.attributes().stream()
                .map(attribute -> attribute == next
                        ? nextValue
                        : embedded == null ? emptyValue(attribute) : attribute.get(embedded))
                .toArray());
    }

    /** Null, or a primitive's zero. */
    public static @Nullable Object emptyValue(Attribute attribute) {
        return java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(attribute.javaType(), 1), 0);
    }
}
