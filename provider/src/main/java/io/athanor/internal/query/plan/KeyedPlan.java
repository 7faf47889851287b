package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A query for the rows that have some keys, in the form of {@link Rows#key}. Threads may share it. */
public final class KeyedPlan {
    private static final Object[] NO_ARGUMENTS = {};

    private final SelectPlan forOne;
    private final Supplier<SelectPlan> compiler;
    private final List<CollectionShape> collections;
    private volatile @Nullable SelectPlan forList;

    /** The first plan takes one key as its last argument, and the one that the compiler gives takes a list of them. */
    public KeyedPlan(SelectPlan forOne, Supplier<SelectPlan> compiler, List<CollectionShape> collections) {
        this.forOne = forOne;
        this.compiler = compiler;
        this.collections = List.copyOf(collections);
    }

    public SelectPlan plan() {
        return forOne;
    }

    /** The shape of a query for entities. */
    public EntityShape entity() {
        return (EntityShape) forOne.selections().get(0).shape();
    }

    /** The shape of a query for the rows of one collection. */
    public CollectionShape collection() {
        return collections.get(0);
    }

    /** Those of a query for several, in the order in which they were asked for. */
    public List<CollectionShape> collections() {
        return collections;
    }

    public Cursor open(SqlRunner runner, List<?> keys, StatementOptions options) {
        return open(runner, NO_ARGUMENTS, keys, options);
    }

    /** For a query whose condition takes arguments. */
    public Cursor open(SqlRunner runner, @Nullable Object[] arguments, List<?> keys, StatementOptions options) {
        @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = keys.size() == 1 ? keys.get(0) : keys;
        SelectPlan plan = keys.size() == 1 ? forOne : forList;
        if (plan == null) {
            plan = compiler.get();
            forList = plan;
        }
        return plan.open(runner, all, 0, SelectPlan.ALL, options);
    }
}
