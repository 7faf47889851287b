package io.athanor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entity or an embedded value: something that has attributes. */
public sealed interface AttributeOwner permits EntityType, EmbeddedMapping {

    Class<?> javaType();

    /** All of them, the inherited ones first. */
    List<Attribute> attributes();

    default @Nullable Attribute attribute(String name) {
        for (Attribute attribute : attributes()) {
            if (attribute.name().equals(name)) {
                return attribute;
            }
        }
        return null;
    }
}
