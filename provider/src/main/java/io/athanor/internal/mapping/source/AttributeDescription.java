package io.athanor.internal.mapping.source;

import io.athanor.internal.access.Property;
import jakarta.persistence.AccessType;
import java.lang.reflect.Field;
import java.lang.reflect.Type;

/** A persistent field or property, as its class declares it. */
public record AttributeDescription(Property property, Type type, Annotations annotations) {

    public String name() {
        return property.name();
    }

    public AccessType access() {
        return property.member() instanceof Field ? AccessType.FIELD : AccessType.PROPERTY;
    }
}
