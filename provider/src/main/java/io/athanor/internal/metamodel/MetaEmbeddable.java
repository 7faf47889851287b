package io.athanor.internal.metamodel;

import jakarta.persistence.metamodel.EmbeddableType;

/** An embeddable, or an id class. */
public final class MetaEmbeddable<X> extends MetaManaged<X> implements EmbeddableType<X> {

    MetaEmbeddable(Class<?> javaType) {
        super(javaType);
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.EMBEDDABLE;
    }
}
