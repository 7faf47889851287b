package io.athanor.internal.query.plan;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled query. It is immutable to its users, and shared by threads. */
public final class SelectPlan {
    /** The maximum that means all the results. */
    public static final int ALL = Integer.MAX_VALUE;

    private final List<Selection> selections;
    private final boolean repeatsResults;
    private final @Nullable Set<QualifiedName> tables;
    private final ResolvedValues resolved;
    private final PagedTemplate statement;
    private final @Nullable LockPlan locks;
    private final @Nullable PagedTemplate unlocked;

    public SelectPlan(
            SqlQuery query,
            SqlSyntax syntax,
            List<Selection> selections,
            boolean repeatsResults,
            @Nullable Set<QualifiedName> tables,
            ResolvedValues resolved,
            @Nullable LockPlan locks) {
        this.selections = List.copyOf(selections);
        this.repeatsResults = repeatsResults;
        this.tables = tables == null ? null : Set.copyOf(tables);
        this.resolved = resolved;
        this.locks = locks;
        this.statement = new PagedTemplate(query, page -> syntax.template(locks == null ? page : locks.on(page)));
        this.unlocked = locks != null && locks.needsKeys() ? new PagedTemplate(query, syntax::template) : null;
    }

    public List<Selection> selections() {
        return selections;
    }

    /** Whether equal results are one result, as when a joined collection repeats its owner. */
    public boolean repeatsResults() {
        return repeatsResults;
    }

    /** Those that the statement reads; null if the user's own SQL in it may read any. */
    public @Nullable Set<QualifiedName> tables() {
        return tables;
    }

    /**
     * Runs the query, and takes its locks.
     *
     * @param first how many results to skip
     * @param max at least 1, or {@link #ALL}
     */
    public Cursor open(SqlRunner runner, @Nullable Object[] given, int first, int max, StatementOptions options) {
        @Nullable Object[] arguments = resolved.addTo(given, runner);
        if (first > 0 || max != ALL) {
            arguments = Arrays.copyOf(arguments, Math.max(arguments.length, given.length + 2));
            arguments[arguments.length - 2] = first;
            arguments[arguments.length - 1] = max;
        }
        if (locks == null) {
            return runner.query(statement.bind(arguments, first, max), options);
        }
        StatementOptions locking = locks.applyTo(options);
        if (unlocked != null) {
            locks.lockRowsOf(runner.query(unlocked.bind(arguments, first, max), options), runner, locking);
        }
        return runner.query(statement.bind(arguments, first, max), locking);
    }
}
