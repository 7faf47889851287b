package io.athanor.internal.query.criteria;

import jakarta.persistence.criteria.Selection;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A selection with a class and an alias. */
abstract class SelectionNode<T> implements Selectable<T>, Serializable {
    private final Class<? extends T> javaType;
    private @Nullable String alias;

    @SuppressWarnings("unchecked") // The API's generic signatures promise it, and only the query's result can tell.
    SelectionNode(Class<?> javaType) {
        this.javaType = (Class<? extends T>) javaType;
    }

    @Override
    public Class<? extends T> getJavaType() {
        return javaType;
    }

    @Override
    public @Nullable String getAlias() {
        return alias;
    }

    @Override
    public Selection<T> alias(String name) {
        alias = name;
        return this;
    }
}
