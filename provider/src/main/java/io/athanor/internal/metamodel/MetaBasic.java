package io.athanor.internal.metamodel;

/** The type of a value in one column. */
public record MetaBasic<X>(Class<X> javaType) implements jakarta.persistence.metamodel.BasicType<X> {

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.BASIC;
    }

    @Override
    public Class<X> getJavaType() {
        return javaType;
    }

    @Override
    public String toString() {
        return javaType.getName();
    }
}
