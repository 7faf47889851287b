package io.athanor.internal.session.nativesql;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.Call;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.Parameters;
import io.athanor.internal.session.query.QueryOptions;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.render.NativeSql;
import io.athanor.internal.sql.render.Natives;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ParameterMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One execution of a stored procedure. All that it gives is read at once, so that no connection waits for the user. */
final class ProcedureCall {
    private final QueryContext context;
    private final ProcedureDefinition definition;
    private final QueryOptions options;

    /** Each is a {@code List} of results, or a count. */
    private final Deque<Object> pending = new ArrayDeque<>();

    private final Map<ProcedureParameter<?>, @Nullable Object> outputs = new HashMap<>();
    private final List<List<@Nullable Object>> resultSets = new ArrayList<>();

    private ProcedureCall(QueryContext context, ProcedureDefinition definition, QueryOptions options) {
        this.context = context;
        this.definition = definition;
        this.options = options;
    }

    /** @param inputs the values of the parameters that have one */
    static ProcedureCall run(
            QueryContext context,
            ProcedureDefinition definition,
            Map<ProcedureParameter<?>, @Nullable Object> inputs,
            QueryOptions options) {
        ProcedureCall call = new ProcedureCall(context, definition, options);
        call.run(inputs);
        return call;
    }

    private void run(Map<ProcedureParameter<?>, @Nullable Object> inputs) {
        SqlRunner runner = context.sql();
        SqlSyntax syntax = runner.database().dialect().syntax();
        Natives natives = syntax.grammar().natives();
        QualifiedName name = Routines.name(definition.name());
        Supplier<Routines.Routine> routine =
                () -> definition.queries().routines().describe(name, runner);
        List<ProcedureParameter<?>> passed = new ArrayList<>(definition.parameters());
        passed.removeIf(parameter -> parameter.mode() == ParameterMode.REF_CURSOR && !natives.hasCursorParameters());
        order(passed, routine);
        omitDefaults(passed, inputs);

        List<Natives.Passing> modes =
                passed.stream().map(ProcedureCall::passing).toList();
        String sql = natives.call(
                syntax.name(name),
                modes,
                natives.callsFunctionsDifferently() && routine.get().function());
        // A cursor lasts only as long as a transaction, which a streaming statement is given if there is none.
        StatementOptions statement = options.statement(context).withStreaming(modes.contains(Natives.Passing.CURSOR));
        try (Call call = runner.call(sql, statement)) {
            for (int i = 0; i < passed.size(); i++) {
                bind(call, i + 1, passed.get(i), inputs.get(passed.get(i)));
            }
            readResults(call);
            readOutputs(call, passed);
        }
    }

    /** Names are put in the order that the catalog has for them, and stay as they were registered if it has none. */
    private static void order(List<ProcedureParameter<?>> parameters, Supplier<Routines.Routine> routine) {
        if (parameters.size() < 2 || parameters.get(0).name() == null) {
            parameters.sort(Comparator.comparing(parameter -> Objects.requireNonNullElse(parameter.position(), 0)));
            return;
        }
        Function<ProcedureParameter<?>, String> key =
                parameter -> String.valueOf(parameter.name()).toLowerCase(Locale.ROOT);
        List<String> names = parameters.stream().map(key).toList();
        for (List<String> signature : routine.get().signatures()) {
            if (signature.size() >= names.size()
                    && signature.subList(0, names.size()).containsAll(names)) {
                parameters.sort(Comparator.comparing(parameter -> signature.indexOf(key.apply(parameter))));
                return;
            }
        }
        for (List<String> signature : routine.get().signatures()) {
            if (signature.containsAll(names)) {
                throw new IllegalStateException("The procedure's parameters are " + String.join(", ", signature)
                        + ", and only the last ones can be left to their defaults. Register and set the others.");
            }
        }
    }

    private static void omitDefaults(List<ProcedureParameter<?>> parameters, Map<ProcedureParameter<?>, ?> inputs) {
        boolean last = true;
        for (int i = parameters.size() - 1; i >= 0; i--) {
            ProcedureParameter<?> parameter = parameters.get(i);
            boolean unset = parameter.isInput() && !inputs.containsKey(parameter);
            last &= unset && parameter.mode() == ParameterMode.IN;
            if (last) {
                parameters.remove(i);
            } else if (unset) {
                throw new IllegalStateException(
                        "The parameter " + Parameters.describe(parameter) + " has no value. Call setParameter first.");
            }
        }
    }

    private static Natives.Passing passing(ProcedureParameter<?> parameter) {
        return switch (parameter.mode()) {
            case IN -> Natives.Passing.IN;
            case INOUT, OUT -> Natives.Passing.OUT;
            case REF_CURSOR -> Natives.Passing.CURSOR;
        };
    }

    private void bind(Call call, int index, ProcedureParameter<?> parameter, @Nullable Object input) {
        BasicType declared = typeOf(parameter);
        if (parameter.isInput()) {
            NativeSql.Value value = NativeValues.of(input, context.model());
            call.bind(index, input == null ? declared.sqlType() : value.type(), value.stored());
        }
        if (parameter.mode() == ParameterMode.REF_CURSOR) {
            call.registerCursor(index);
        } else if (parameter.mode() != ParameterMode.IN) {
            call.registerOutput(index, declared.sqlType());
        }
    }

    private BasicType typeOf(ProcedureParameter<?> parameter) {
        BasicType type = ValueColumns.basicType(parameter.type(), context.model());
        return type != null ? type : QueryType.UNKNOWN.basic();
    }

    private void readResults(Call call) {
        for (boolean rows = call.execute(); ; rows = call.nextResult()) {
            Cursor cursor = rows ? call.rows() : null;
            int count = cursor == null ? call.updateCount() : -1;
            if (cursor != null) {
                pending.add(read(cursor));
            } else if (count >= 0) {
                pending.add(count);
            } else {
                return;
            }
        }
    }

    private void readOutputs(Call call, List<ProcedureParameter<?>> passed) {
        int cursors = 0;
        for (ProcedureParameter<?> parameter : definition.parameters()) {
            int index = passed.indexOf(parameter) + 1;
            if (parameter.mode() == ParameterMode.REF_CURSOR) {
                Cursor cursor = index == 0 ? null : call.outputRows(index);
                if (cursor != null) {
                    pending.removeIf(Integer.class::isInstance);
                    pending.add(read(cursor));
                }
                int position = index == 0 ? cursors++ : resultSets.size() - 1;
                boolean given = index == 0 ? position < resultSets.size() : cursor != null;
                outputs.put(parameter, given ? resultSets.get(position) : null);
            } else if (parameter.mode() != ParameterMode.IN) {
                BasicType type = typeOf(parameter);
                outputs.put(parameter, type.toJava(call.output(index, type.sqlType())));
            }
        }
    }

    private List<@Nullable Object> read(Cursor cursor) {
        List<ResultMapping> mappings = definition.results();
        ResultMapping mapping = resultSets.size() < mappings.size()
                ? mappings.get(resultSets.size())
                : new ResultMapping.OfClass(Object.class);
        ResultReader reader = definition.queries().readers().of(mapping, cursor);
        List<@Nullable Object> all =
                context.list(cursor, reader, options.reading(context).withoutStoring(), LockModeType.NONE);
        int first = Math.min(options.first(), all.size());
        List<@Nullable Object> page =
                new ArrayList<>(all.subList(first, first + Math.min(options.max(), all.size() - first)));
        resultSets.add(page);
        return page;
    }

    boolean hasRows() {
        return pending.stream().anyMatch(List.class::isInstance);
    }

    boolean nextIsRows() {
        return pending.peek() instanceof List;
    }

    /** Takes the next result set, passing over any counts before it; null if there is none. */
    @SuppressWarnings("unchecked") // Only lists of results are queued.
    @Nullable
    List<@Nullable Object> takeRows() {
        if (!hasRows()) {
            return null;
        }
        while (!nextIsRows()) {
            pending.remove();
        }
        return (List<@Nullable Object>) pending.remove();
    }

    /** Takes the next result if it is a count; -1 otherwise. */
    int takeCount() {
        return pending.peek() instanceof Integer ? (Integer) pending.remove() : -1;
    }

    @Nullable
    Object output(ProcedureParameter<?> parameter) {
        return outputs.get(parameter);
    }
}
