package io.athanor.internal.metamodel;

import io.athanor.internal.model.Attribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Type;
import java.lang.reflect.Member;

/** A singular or plural attribute. */
@SuppressWarnings("unchecked") // The metamodel is built from classes that are known only at run time.
public abstract sealed class MetaAttribute<X, Y> implements jakarta.persistence.metamodel.Attribute<X, Y>
        permits MetaSingular, MetaPlural {
    private final ManagedType<X> declaringType;
    private final Attribute model;
    private final Class<?> javaType;
    private final Type<?> valueType;

    MetaAttribute(ManagedType<?> declaringType, Attribute model, Class<?> javaType, Type<?> valueType) {
        this.javaType = javaType;
        this.declaringType = (ManagedType<X>) declaringType;
        this.model = model;
        this.valueType = valueType;
    }

    /** Its counterpart in the model. That of an embeddable or a mapped superclass has several, and this is the first. */
    final Attribute model() {
        return model;
    }

    /** The type of the value, or of each element. */
    final Type<?> valueType() {
        return valueType;
    }

    final boolean hasSameTypes(MetaAttribute<?, ?> other) {
        return getJavaType() == other.getJavaType() && valueType.equals(other.valueType);
    }

    @Override
    public final String getName() {
        return model.name();
    }

    @Override
    public final PersistentAttributeType getPersistentAttributeType() {
        return model.kind();
    }

    @Override
    public final ManagedType<X> getDeclaringType() {
        return declaringType;
    }

    @Override
    public final Class<Y> getJavaType() {
        return (Class<Y>) javaType;
    }

    @Override
    public final Member getJavaMember() {
        return model.property().member();
    }

    @Override
    public final boolean isAssociation() {
        return switch (model.kind()) {
            case BASIC, EMBEDDED, ELEMENT_COLLECTION -> false;
            case MANY_TO_ONE, ONE_TO_ONE, ONE_TO_MANY, MANY_TO_MANY -> true;
        };
    }

    @Override
    public final boolean isCollection() {
        return this instanceof MetaPlural;
    }

    @Override
    public final String toString() {
        return declaringType.getJavaType().getSimpleName() + "." + getName();
    }
}
