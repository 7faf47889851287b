package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.resolve.Coercion;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.BaseQuery;
import io.athanor.internal.session.query.Parameters;
import jakarta.persistence.Parameter;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TemporalType;
import java.util.Calendar;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The call of a stored procedure. It runs when a result is first asked for, and again once a parameter has changed. */
final class ProcedureQuery extends BaseQuery<@Nullable Object, StoredProcedureQuery> implements StoredProcedureQuery {
    private final ProcedureDefinition declared;
    private @Nullable ProcedureCall call;
    private Map<ProcedureParameter<?>, @Nullable Object> calledWith = Map.of();
    private boolean calledAsUpdate;

    ProcedureQuery(QueryContext context, ProcedureDefinition declared) {
        super(context, new Parameters(declared.parameters()));
        Routines.name(declared.name());
        this.declared = declared;
    }

    @Override
    protected StoredProcedureQuery self() {
        return this;
    }

    @Override
    protected ProcedureDefinition definition() {
        List<ProcedureParameter<?>> registered = IntStream.range(
                        0, parameters.all().size())
                .<ProcedureParameter<?>>mapToObj(this::parameter)
                .toList();
        return new ProcedureDefinition(
                declared.queries(), declared.name(), registered, declared.results(), declared.hints());
    }

    private ProcedureParameter<?> parameter(int index) {
        return (ProcedureParameter<?>) parameters.get(index);
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(int position, Class<?> type, ParameterMode mode) {
        return register(position, type, mode);
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(String name, Class<?> type, ParameterMode mode) {
        return register(name, type, mode);
    }

    private StoredProcedureQuery register(@Nullable Object key, @Nullable Class<?> type, @Nullable ParameterMode mode) {
        context.requireOpen();
        if (key == null || type == null || mode == null) {
            throw new IllegalArgumentException("A parameter needs a name or a position, a type and a mode.");
        }
        ProcedureParameter<?> parameter = ProcedureParameter.of(key, type, mode);
        int known = parameters.find(key);
        if (known >= 0 && !parameter(known).equals(parameter)) {
            throw new IllegalArgumentException(
                    "The parameter " + Parameters.describe(parameter) + " is registered already, in another way.");
        }
        if (!parameters.all().isEmpty() && (parameter(0).name() == null) != (parameter.name() == null)) {
            throw new IllegalArgumentException("Register all of a procedure's parameters by name, or all by position.");
        }
        if (known < 0) {
            parameters.declare(parameter);
            call = null;
        }
        return this;
    }

    @Override
    protected void checkValue(int index, @Nullable Object value) {
        ProcedureParameter<?> parameter = parameter(index);
        if (!parameter.isInput()) {
            throw new IllegalArgumentException("The parameter " + Parameters.describe(parameter) + " is "
                    + parameter.mode() + ", and takes no value. Register it as IN or INOUT.");
        }
        if (value != null && fitted(value, parameter) == null) {
            throw new IllegalArgumentException("The parameter " + Parameters.describe(parameter) + " is a "
                    + value.getClass().getName() + ", but was registered as "
                    + parameter.type().getName() + ".");
        }
    }

    /** Null if the value is of no use for the parameter. A date keeps the class that its temporal type gave it. */
    private static @Nullable Object fitted(Object value, ProcedureParameter<?> parameter) {
        Class<?> type = BasicTypes.boxed(parameter.type());
        return value instanceof Date && type == Calendar.class ? value : Coercion.exact(value, type);
    }

    /** The parameter of another query is not this one's, even at the same position. */
    private <P extends Parameter<?>> P own(P parameter) {
        context.checkOpen();
        if (parameter instanceof ProcedureParameter && !parameters.all().contains(parameter)) {
            throw new IllegalArgumentException(
                    "The parameter " + Parameters.describe(parameter) + " is another query's.");
        }
        return parameter;
    }

    @Override
    public <T> StoredProcedureQuery setParameter(Parameter<T> parameter, T value) {
        return super.setParameter(context.run(() -> own(parameter)), value);
    }

    @Deprecated
    @Override
    public StoredProcedureQuery setParameter(Parameter<Calendar> parameter, Calendar value, TemporalType type) {
        return super.setParameter(context.run(() -> own(parameter)), value, type);
    }

    @Deprecated
    @Override
    public StoredProcedureQuery setParameter(Parameter<Date> parameter, Date value, TemporalType type) {
        return super.setParameter(context.run(() -> own(parameter)), value, type);
    }

    @Override
    public <T> @Nullable T getParameterValue(Parameter<T> parameter) {
        return super.getParameterValue(own(parameter));
    }

    private ProcedureCall call(boolean again) {
        Map<ProcedureParameter<?>, @Nullable Object> inputs = new HashMap<>();
        for (int i = 0; i < parameters.all().size(); i++) {
            if (parameters.isBound(i)) {
                Object value = parameters.value(i);
                inputs.put(parameter(i), value == null ? null : fitted(value, parameter(i)));
            }
        }
        ProcedureCall current = call;
        if (current == null || again || !inputs.equals(calledWith)) {
            call = null;
            autoflush(null);
            context.beforeWriting(null);
            current = ProcedureCall.run(context, definition(), inputs, options);
            call = current;
            calledWith = inputs;
            calledAsUpdate = false;
        }
        return current;
    }

    @Override
    public boolean execute() {
        return context.run(() -> call(true).nextIsRows());
    }

    @Override
    public int executeUpdate() {
        return context.run(() -> {
            context.requireTransaction("The update by a procedure");
            int count = call(calledAsUpdate).takeCount();
            calledAsUpdate = true;
            return count;
        });
    }

    @Override
    @SuppressWarnings("NullAway") // The specification has null for a call with no more result sets.
    public List<@Nullable Object> getResultList() {
        return context.<@Nullable List<@Nullable Object>>run(() -> call(false).takeRows());
    }

    @Override
    public Stream<@Nullable Object> getResultStream() {
        return hasRows() ? super.getResultStream() : Stream.empty();
    }

    @Override
    @SuppressWarnings("NullAway") // As above.
    public @Nullable Object getSingleResult() {
        return hasRows() ? super.getSingleResult() : null;
    }

    @Override
    public @Nullable Object getSingleResultOrNull() {
        return hasRows() ? super.getSingleResultOrNull() : null;
    }

    private boolean hasRows() {
        return context.run(() -> call(false).hasRows());
    }

    @Override
    public boolean hasMoreResults() {
        return context.run(() -> call(false).nextIsRows());
    }

    @Override
    public int getUpdateCount() {
        context.checkOpen();
        return call == null ? -1 : call.takeCount();
    }

    @Override
    public @Nullable Object getOutputParameterValue(int position) {
        return output(position);
    }

    @Override
    public @Nullable Object getOutputParameterValue(String name) {
        return output(name);
    }

    private @Nullable Object output(Object key) {
        context.checkOpen();
        ProcedureParameter<?> parameter = parameter(parameters.indexOf(key));
        if (parameter.mode() == ParameterMode.IN) {
            throw new IllegalArgumentException("The parameter " + Parameters.describe(parameter)
                    + " is IN, and gives no value. Register it as OUT or INOUT.");
        }
        return context.run(() -> call(false)).output(parameter);
    }
}
