package io.athanor.internal.metamodel;

import jakarta.persistence.metamodel.MappedSuperclassType;
import org.jspecify.annotations.Nullable;

/** A mapped superclass. */
public final class MetaSuperclass<X> extends MetaIdentifiable<X> implements MappedSuperclassType<X> {

    MetaSuperclass(Class<?> javaType, @Nullable MetaIdentifiable<?> supertype) {
        super(javaType, supertype);
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.MAPPED_SUPERCLASS;
    }
}
