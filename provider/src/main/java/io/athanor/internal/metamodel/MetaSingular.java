package io.athanor.internal.metamodel;

import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;

/** A basic or embedded attribute, or a to-one. */
public final class MetaSingular<X, T> extends MetaAttribute<X, T> implements SingularAttribute<X, T> {
    private final boolean id;
    private final boolean version;

    MetaSingular(
            ManagedType<?> declaringType,
            io.athanor.internal.model.Attribute model,
            Class<?> javaType,
            Type<?> type,
            boolean id,
            boolean version) {
        super(declaringType, model, javaType, type);
        this.id = id;
        this.version = version;
    }

    @Override
    public boolean isId() {
        return id;
    }

    @Override
    public boolean isVersion() {
        return version;
    }

    @Override
    public boolean isOptional() {
        return model().optional()
                && (!(model().mapping() instanceof ValueMapping value)
                        || value instanceof EmbeddedMapping
                        || value.slots().stream().anyMatch(Slot::nullable));
    }

    @Override
    @SuppressWarnings("unchecked") // It was made for this attribute.
    public Type<T> getType() {
        return (Type<T>) valueType();
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.SINGULAR_ATTRIBUTE;
    }

    @Override
    public Class<T> getBindableJavaType() {
        return getType().getJavaType();
    }
}
