package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Selection;
import java.util.List;

/** Anything that the builder has made and a query can select. */
interface Selectable<T> extends Selection<T> {

    Term lower(Lowering lowering);

    @Override
    default boolean isCompoundSelection() {
        return false;
    }

    @Override
    default List<Selection<?>> getCompoundSelectionItems() {
        throw new IllegalStateException(
                "This is a single selection. Only a tuple, an array or a constructor has items.");
    }
}
