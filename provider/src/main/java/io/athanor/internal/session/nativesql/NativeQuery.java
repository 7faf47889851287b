package io.athanor.internal.session.nativesql;

import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.load.Reading;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.BaseQuery;
import io.athanor.internal.session.query.Parameters;
import io.athanor.internal.session.query.QueryDefinition;
import io.athanor.internal.session.query.QueryParameter;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.render.NativeSql;
import io.athanor.schema.ResultColumn;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A query, or any other statement, in the database's own SQL. */
final class NativeQuery<X> extends BaseQuery<X, TypedQuery<X>> implements TypedQuery<X> {
    private final NativeDefinition definition;
    private final NativeSql sql;

    NativeQuery(QueryContext context, NativeDefinition definition, NativeSql sql) {
        super(
                context,
                new Parameters(sql.parameters().stream()
                        .map(key -> QueryParameter.of(key, Object.class))
                        .toList()));
        this.definition = definition;
        this.sql = sql;
    }

    @Override
    protected TypedQuery<X> self() {
        return this;
    }

    @Override
    protected QueryDefinition definition() {
        return definition;
    }

    @Override
    @SuppressWarnings("unchecked") // The mapping makes them so.
    public List<X> getResultList() {
        return (List<X>) context.run(() -> {
            if (options.max() == 0) {
                return new ArrayList<>();
            }
            Cursor rows = open(false);
            return context.list(rows, reader(rows), reading(), LockModeType.NONE);
        });
    }

    @Override
    @SuppressWarnings("unchecked") // The mapping makes them so.
    public Stream<X> getResultStream() {
        return (Stream<X>) context.run(() -> {
            if (options.max() == 0) {
                return Stream.empty();
            }
            Cursor rows = open(true);
            return context.stream(rows, reader(rows), reading(), LockModeType.NONE);
        });
    }

    @Override
    public List<ResultColumn> resultColumns() {
        Object[] unset = new Object[sql.parameters().size()];
        Arrays.fill(unset, NativeValues.expanded(null, context.model()));
        return context.run(() -> new Catalog(context.sql())
                .resultColumns(sql.bind(unset, null, null).text()));
    }

    /** The SQL may give an entity any values, so they are not taken for those of its table. */
    private Reading reading() {
        return options.reading(context).withoutStoring();
    }

    private ResultReader reader(Cursor rows) {
        return definition.queries().readers().of(definition.mapping(), rows);
    }

    /** Where the statement has a limit or a lock of its own, the driver cuts the page out of its result. */
    private Cursor open(boolean streaming) {
        Object[] arguments = arguments();
        autoflush(null);
        context.beforeQuery(null);
        context.sql().noteNative(sql.text());
        boolean writes = sql.effects().writes();
        if (writes) {
            context.beforeWriting(null);
        } else {
            writes = context.beforeCalling(sql.effects().calls());
        }
        BiFunction<BoundSql, StatementOptions, Cursor> send =
                writes ? context.sql()::queryThatWrites : context.sql()::query;
        // Outside a transaction a write has to be over when this operation is, as the cache then takes it for that.
        StatementOptions statement = options.statement(context)
                .withStreaming(streaming && (!writes || context.sql().inTransaction()));
        int first = options.first();
        boolean limited = options.max() != Integer.MAX_VALUE;
        if (sql.takesPage()) {
            return send.apply(sql.bind(arguments, first > 0 ? first : null, limited ? options.max() : null), statement);
        }
        int last = limited ? (int) Math.min(Integer.MAX_VALUE, (long) first + options.max()) : 0;
        Cursor rows = send.apply(sql.bind(arguments, null, null), statement.withMaxRows(last));
        try {
            int skipped = 0;
            while (skipped < first && rows.next()) {
                skipped++;
            }
            return rows;
        } catch (RuntimeException e) {
            rows.close();
            throw e;
        }
    }

    @Override
    public int executeUpdate() {
        return context.run(() -> {
            context.requireTransaction("A native update");
            Object[] arguments = arguments();
            if (sql.text().stripLeading().regionMatches(true, 0, "insert", 0, "insert".length())) {
                autoflush(null);
            } else if (options.flushMode(context) == FlushModeType.AUTO) {
                context.flushForBulk(null);
            }
            context.beforeWriting(null);
            context.sql().noteNative(sql.text());
            return context.sql().update(sql.bind(arguments, null, null), options.statement(context));
        });
    }

    private Object[] arguments() {
        Object[] arguments = new Object[sql.parameters().size()];
        Arrays.setAll(arguments, index -> NativeValues.expanded(parameters.value(index), context.model()));
        return arguments;
    }
}
