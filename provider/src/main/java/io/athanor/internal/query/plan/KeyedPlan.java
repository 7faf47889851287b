package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A query for the rows that have some keys, in the form of {@link Rows#key}. Threads may share it. */
public final class KeyedPlan {
    private final Supplier<SelectPlan> compiler;
    private final @Nullable CollectionShape collection;
    private final SelectPlan first;
    private final int batchSize;
    private volatile @Nullable SelectPlan forList;

    /**
     * @param forOne takes one key as its argument
     * @param forList compiles the same query for an argument that is a list of keys
     */
    public KeyedPlan(SelectPlan forOne, Supplier<SelectPlan> forList, @Nullable CollectionShape collection, int batchSize) {
        this.first = forOne;
        this.compiler = forList;
        this.collection = collection;
        this.batchSize = batchSize;
    }

    public SelectPlan plan() {
        return first;
    }

    /** The shape of a query for entities. */
    public EntityShape entity() {
        return (EntityShape) first.selections().get(0).shape();
    }

    /** The shape of a query for the rows of a collection. */
    public CollectionShape collection() {
        return Objects.requireNonNull(collection);
    }

    /** How many keys the database takes at once without strain. More work too. */
    public int batchSize() {
        return batchSize;
    }

    public Cursor open(SqlRunner runner, List<?> keys, StatementOptions options) {
        if (keys.size() == 1) {
            return first.open(runner, new Object[] {keys.get(0)}, 0, SelectPlan.ALL, options);
        }
        SelectPlan plan = forList;
        if (plan == null) {
            plan = compiler.get();
            forList = plan;
        }
        return plan.open(runner, new Object[] {keys}, 0, SelectPlan.ALL, options);
    }
}
