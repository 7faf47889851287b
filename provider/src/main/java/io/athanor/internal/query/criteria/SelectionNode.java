package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Anything that can be selected. */
abstract class SelectionNode<T> implements Selection<T> {
    private final Class<? extends T> javaType;
    private @Nullable String alias;

    @SuppressWarnings("unchecked") // The API's generic signatures promise it, and only the query's result can tell.
    SelectionNode(Class<?> javaType) {
        this.javaType = (Class<? extends T>) javaType;
    }

    abstract Term lower(Lowering lowering);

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

    @Override
    public boolean isCompoundSelection() {
        return false;
    }

    @Override
    public List<Selection<?>> getCompoundSelectionItems() {
        throw new IllegalStateException(
                "This is a single selection. Only a tuple, an array or a constructor has items.");
    }
}
