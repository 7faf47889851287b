package io.athanor.internal.model;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The way from an entity or an element to one of its attributes, through embedded values or references. */
public record AttributePath(List<Attribute> steps) {

    public Attribute last() {
        return steps.get(steps.size() - 1);
    }

    /** Null if the attribute is, or anything on the way to it. */
    public @Nullable Object get(Object start) {
        Object value = start;
        for (int i = 0; i < steps.size() && value != null; i++) {
            value = steps.get(i).get(value);
        }
        return value;
    }

    @Override
    public String toString() {
        return steps.stream().map(Attribute::name).collect(Collectors.joining("."));
    }
}
