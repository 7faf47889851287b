package io.athanor.internal.session.query;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.load.Reading;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.MutationPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.plan.SubtypeChoice;
import io.athanor.internal.query.resolve.BoundArguments;
import io.athanor.internal.query.resolve.Counts;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.schema.ResultColumn;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JPQL or criteria query, update or delete. */
final class TreeQuery<X> extends BaseQuery<X, TypedQuery<X>> implements TypedQuery<X> {
    private final QueryRecipe recipe;
    private final CompiledQuery compiled;
    private final int[] parameterInputs;

    /** A select that has been sent. */
    private record Running(Cursor cursor, ResultReader reader, Reading reading) {}

    TreeQuery(QueryContext context, QueryRecipe recipe) {
        super(context, new Parameters(recipe.parameters()));
        this.recipe = recipe;
        this.compiled = recipe.compiled();
        this.parameterInputs = recipe.parameterInputs();
    }

    @Override
    protected TypedQuery<X> self() {
        return this;
    }

    @Override
    protected QueryDefinition definition() {
        return recipe;
    }

    @Override
    public List<ResultColumn> resultColumns() {
        List<Expression> items = compiled.resolved().items();
        List<ResultColumn> columns = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Class<?> type = items.get(i).type().javaType();
            EntityType entity = context.model().entity(type);
            String unnamed = items.get(i) instanceof Path.Get get
                    ? get.attribute().name()
                    : entity != null ? entity.name() : "column" + (i + 1);
            columns.add(new ResultColumn(
                    Objects.requireNonNullElse(compiled.resolved().aliases().get(i), unnamed), type));
        }
        return List.copyOf(columns);
    }

    @Override
    protected void checkValue(int index, @Nullable Object value) {
        compiled.check(parameterInputs[index], value, () -> Parameters.describe(parameters.get(index)));
    }

    @Override
    protected void checkLockable() {
        if (!compiled.isSelect()) {
            throw new IllegalStateException(
                    "An update or a delete has no lock mode. It locks the rows that it changes.");
        }
    }

    @Override
    protected @Nullable Object parseHint(String name, @Nullable Object value) {
        return LoadingHints.parse(name, value, recipe);
    }

    @Override
    @SuppressWarnings("unchecked") // The form makes them so.
    public List<X> getResultList() {
        return (List<X>) context.run(() -> {
            PathLoads loads = LoadingHints.loads(options);
            Running running = start(false, loads);
            if (running == null) {
                return new ArrayList<>();
            }
            List<@Nullable Object> results =
                    context.list(running.cursor(), running.reader(), running.reading(), options.lockMode);
            if (!loads.afterwards().isEmpty()) {
                loads.complete(item -> running.reader().valuesOf(results, item), context);
            }
            if (recipe.form().assembler() != null) {
                results.replaceAll(recipe.form()::apply);
            }
            return results;
        });
    }

    @Override
    public Stream<X> getResultStream() {
        return stream(false);
    }

    /** @param bounded whether the session lets go of the unchanged entities that the stream has passed */
    @SuppressWarnings("unchecked") // The form makes them so.
    Stream<X> stream(boolean bounded) {
        return (Stream<X>) context.run(() -> {
            PathLoads loads = LoadingHints.loads(options);
            if (!loads.afterwards().isEmpty()) {
                throw new IllegalStateException(
                        "A query that loads part of a collection cannot be streamed. List it a page at a time.");
            }
            Running running = start(true, loads);
            return running == null
                    ? Stream.empty()
                    : context.stream(
                                    running.cursor(),
                                    running.reader(),
                                    running.reading().withBounded(bounded),
                                    options.lockMode)
                            .map(recipe.form()::apply);
        });
    }

    /** How many results there are, for a select with no groups and no limit in its text. */
    long count() {
        return context.run(() -> {
            long all = compiled.resolved().aggregated() ? 1 : countAll();
            return Math.max(0, Math.min(all - options.first, options.max == Integer.MAX_VALUE ? all : options.max));
        });
    }

    private long countAll() {
        boolean inSql = Counts.of((Statement.Query) compiled.resolved().statement()) != null;
        BoundArguments arguments = arguments();
        ReadOptions read = new ReadOptions(!inSql, null, SubtypeChoice.MAPPED, FetchPlan.NONE);
        SelectPlan plan = compiled.reader(arguments, new CompiledQuery.Way(read, List.of(), inSql), recipe.queries())
                .plan();
        long count = 0;
        try (Cursor cursor = open(plan, arguments, 0, Integer.MAX_VALUE, !inSql)) {
            while (cursor.next()) {
                count += inSql && cursor.get(1, SqlType.Scalar.BIGINT) instanceof Long rows ? rows : 1;
            }
        }
        return count;
    }

    /** Null if no result is asked for. */
    private @Nullable Running start(boolean streaming, PathLoads loads) {
        if (!compiled.isSelect()) {
            throw new IllegalStateException("An update or a delete has no results. Run it with executeUpdate().");
        }
        if (options.lockMode != LockModeType.NONE) {
            context.requireTransaction("A query with a lock mode");
        }
        BoundArguments arguments = arguments();
        Statement.Page page = compiled.resolved().page();
        int first = (int) Math.min(Integer.MAX_VALUE, (long) options.first + bound(page.offset(), arguments, 0));
        int max = page.limit() == null
                ? options.max
                : Math.min(options.max, bound(page.limit(), arguments, Integer.MAX_VALUE) - options.first);
        if (max <= 0) {
            return null;
        }
        RowLock lock = options.rowLock(context);
        boolean windowed = streaming || first > 0 || max < Integer.MAX_VALUE;
        CompiledQuery.Reader reader =
                compiled.reader(arguments, LoadingHints.way(options, windowed, lock, loads), recipe.queries());
        if (!loads.afterwards().isEmpty()) {
            autoflush(null);
        }
        Reading reading = options.reading(context).withLocking(lock != null);
        if (!loads.withheld().isEmpty()) {
            reading = reading.withLoading(loads.withheld());
        }
        return new Running(open(reader.plan(), arguments, first, max, streaming), reader.results(), reading);
    }

    private Cursor open(SelectPlan plan, BoundArguments arguments, int first, int max, boolean streaming) {
        autoflush(plan.tables());
        // Outside a transaction a write has to be over when this operation is, as the cache then takes it for that.
        boolean atOnce = context.beforeCalling(compiled.resolved().functions())
                && !context.sql().inTransaction();
        boolean mayLock = options.lockMode != LockModeType.NONE
                || !compiled.resolved().functions().isEmpty();
        context.beforeQuery(mayLock ? null : plan.tables());
        StatementOptions statement = options.statement(context);
        return plan.open(
                context.sql(),
                arguments.values().toArray(),
                first,
                max,
                streaming && !atOnce ? statement.withStreaming(true) : statement);
    }

    private static int bound(@Nullable Expression count, BoundArguments arguments, int otherwise) {
        Object value = count instanceof Expression.Parameter parameter
                ? arguments.values().get(parameter.index())
                : count instanceof Expression.Literal literal ? literal.value() : null;
        if (value == null) {
            return otherwise;
        }
        if (!(value instanceof Integer number) || number < 0) {
            throw new IllegalArgumentException(
                    "A limit or an offset must be a whole number from 0 to " + Integer.MAX_VALUE + ".");
        }
        return number;
    }

    @Override
    public int executeUpdate() {
        return context.run(() -> {
            if (compiled.isSelect()) {
                throw new IllegalStateException("This is a select. Run it with getResultList() or getSingleResult().");
            }
            context.requireTransaction("An update or a delete");
            BoundArguments arguments = arguments();
            MutationPlan plan = compiled.mutation(arguments, recipe.queries());
            if (options.flushMode(context) == FlushModeType.AUTO) {
                context.flushForBulk(plan.tables());
            }
            context.beforeWriting(plan.tables());
            context.beforeCalling(compiled.resolved().functions());
            return plan.execute(context.sql(), arguments.values().toArray(), options.statement(context));
        });
    }

    private BoundArguments arguments() {
        @Nullable Object[] inputs = recipe.inputs().toArray();
        for (int i = 0; i < parameterInputs.length; i++) {
            inputs[parameterInputs[i]] = parameters.value(i);
        }
        return compiled.arguments(inputs);
    }
}
