package io.athanor.internal.metamodel;

import io.athanor.internal.model.EntityType;
import org.jspecify.annotations.Nullable;

/** An entity. */
public final class MetaEntity<X> extends MetaIdentifiable<X> implements jakarta.persistence.metamodel.EntityType<X> {
    private final EntityType model;

    MetaEntity(Class<?> javaType, @Nullable MetaIdentifiable<?> supertype, EntityType model) {
        super(javaType, supertype);
        this.model = model;
    }

    public EntityType model() {
        return model;
    }

    @Override
    public String getName() {
        return model.name();
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.ENTITY;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.ENTITY_TYPE;
    }

    @Override
    public Class<X> getBindableJavaType() {
        return getJavaType();
    }
}
