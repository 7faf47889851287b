package io.athanor.internal.session.query;

import io.athanor.internal.load.Reading;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.query.plan.MutationPlan;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.sql.tree.RowLock;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Statement;
import jakarta.persistence.Parameter;

/** A JPQL or criteria query, update or delete. */
final class TreeQuery<X> extends BaseQuery<X, TypedQuery<X>> implements TypedQuery<X> {
    private final QueryRecipe recipe;
    private final CompiledQuery compiled;

    /** A select that has been sent. */
    private record Running(Cursor cursor, ResultReader reader, Reading reading) {}

    TreeQuery(QueryContext context, QueryRecipe recipe) {
        super(context, new Parameters(recipe.parameters()));
        this.recipe = recipe;
        this.compiled = recipe.compiled();
    }

    @Override
    protected TypedQuery<X> self() { return this; }

    @Override
    protected QueryDefinition definition() { return recipe; }

    @Override
    protected void checkValue(int index, @Nullable Object value) {
        Parameter<?> parameter = parameters.get(index);
        int input = 0;
        for (int seen = -1; seen < index; input++) {
            seen += recipe.inputs().get(input) instanceof Parameter ? 1 : 0;
        }
        compiled.check(input - 1, value, parameter);
    }

    @Override
    protected void checkLockable() {
        if (!compiled.isSelect()) { throw new IllegalStateException("An update or a delete has no lock mode. It locks the rows that it changes."); }
    }

    @Override
    protected @Nullable Object parseHint(String name, @Nullable Object value) { return LoadingHints.parse(name, value, recipe); }

    @Override
    @SuppressWarnings("unchecked") // The form makes them so.
    public List<X> getResultList() {
        return (List<X>) context.run(() -> {
            Running running = start(false);
            if (running == null) { return new ArrayList<>(); }
            List<@Nullable Object> results = context.list(running.cursor(), running.reader(), running.reading(), options.lockMode);
            if (recipe.form().assembler() != null) { results.replaceAll(recipe.form()::apply); }
            return results;
        });
    }

    @Override
    @SuppressWarnings("unchecked") // The form makes them so.
    public Stream<X> getResultStream() {
        return (Stream<X>) context.run(() -> {
            Running running = start(true);
            return running == null
                    ? Stream.empty()
                    : context.stream(running.cursor(), running.reader(), running.reading(), options.lockMode).map(recipe.form()::apply);
        });
    }

    /** Null if no result is asked for. */
    private @Nullable Running start(boolean streaming) {
        if (!compiled.isSelect()) { throw new IllegalStateException("An update or a delete has no results. Run it with executeUpdate()."); }
        if (options.lockMode != LockModeType.NONE) { context.requireTransaction("A query with a lock mode"); }
        CompiledQuery.Arguments arguments = arguments();
        Statement.Page page = compiled.resolved().page();
        int first = (int) Math.min(Integer.MAX_VALUE, (long) options.first + count(page.offset(), arguments, 0));
        int max = page.limit() == null ? options.max : Math.min(options.max, count(page.limit(), arguments, Integer.MAX_VALUE) - options.first);
        if (max <= 0) { return null; }
        RowLock lock = options.rowLock(context);
        boolean windowed = streaming || first > 0 || max < Integer.MAX_VALUE;
        CompiledQuery.Reader reader = compiled.reader(arguments, LoadingHints.readOptions(options, windowed, lock), recipe.queries());
        autoflush(reader.plan().tables());
        StatementOptions statement = streaming ? options.statement(context).withStreaming(true) : options.statement(context);
        Cursor cursor = reader.plan().open(context.sql(), arguments.values().toArray(), first, max, statement);
        return new Running(cursor, reader.results(), options.reading(context).withLocking(lock != null));
    }

    private static int count(@Nullable Expression count, CompiledQuery.Arguments arguments, int otherwise) {
        Object value = count instanceof Expression.Parameter parameter
                ? arguments.values().get(parameter.index())
                : count instanceof Expression.Literal literal ? literal.value() : null;
        if (value == null) { return otherwise; }
        if (!(value instanceof Integer number) || number < 0) {
            throw new IllegalArgumentException("A limit or an offset must be a whole number from 0 to " + Integer.MAX_VALUE + ".");
        }
        return number;
    }

    @Override
    public int executeUpdate() {
        return context.run(() -> {
            if (compiled.isSelect()) { throw new IllegalStateException("This is a select. Run it with getResultList() or getSingleResult()."); }
            context.requireTransaction("An update or a delete");
            CompiledQuery.Arguments arguments = arguments();
            MutationPlan plan = compiled.mutation(arguments, recipe.queries());
            // Any table, because the statement may depend on rows that only a foreign key links it to.
            autoflush(null);
            context.beforeWriting(plan.tables());
            return plan.execute(context.sql(), arguments.values().toArray(), options.statement(context));
        });
    }

    private CompiledQuery.Arguments arguments() {
        @Nullable Object[] inputs = recipe.inputs().toArray();
        int index = 0;
        for (int i = 0; i < inputs.length; i++) {
            if (inputs[i] instanceof Parameter) { inputs[i] = parameters.value(index++); }
        }
        return compiled.arguments(inputs);
    }
}
