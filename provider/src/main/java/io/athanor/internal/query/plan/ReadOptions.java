package io.athanor.internal.query.plan;

import io.athanor.internal.sql.tree.RowLock;
import org.jspecify.annotations.Nullable;

/**
 * What decides a query's SQL, besides its tree.
 *
 * @param windowed whether only a part of the result is read at a time: a page of it, or a stream
 * @param graph what to load for the selected entities that have its attributes
 */
public record ReadOptions(boolean windowed, @Nullable RowLock lock, SubtypeChoice subtypes, FetchPlan graph) {
    public static final ReadOptions DEFAULT = new ReadOptions(false, null, SubtypeChoice.MAPPED, FetchPlan.NONE);
}
