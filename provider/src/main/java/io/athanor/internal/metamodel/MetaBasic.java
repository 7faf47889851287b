package io.athanor.internal.metamodel;

import org.jspecify.annotations.Nullable;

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

    // Written out, since linking a record's own costs the first start tens of milliseconds.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MetaBasic<?> that && javaType == that.javaType;
    }

    @Override
    public int hashCode() {
        return javaType.hashCode();
    }

    @Override
    public String toString() {
        return javaType.getName();
    }
}
