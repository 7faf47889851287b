package io.athanor.internal.session.query;

import io.athanor.internal.config.Setting;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.schema.ResultColumn;
import io.athanor.spi.CopyableQuery;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.TemporalType;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What queries of every kind share: parameters, hints, paging and the single result. A failure to run
 * a query marks the transaction for rollback, and a mistake in setting one up does not. As the specification has it, so does
 * any call once the session is closed, unless it reads a parameter or the lock mode.
 *
 * @param <X> the class of the results
 * @param <Q> the interface that the subclass implements
 */
public abstract class BaseQuery<X, Q extends Query> implements Query, CopyableQuery {
    protected final QueryContext context;
    protected final Parameters parameters;
    protected final QueryOptions options = new QueryOptions();

    protected BaseQuery(QueryContext context, Parameters parameters) {
        this.context = context;
        this.parameters = parameters;
    }

    protected abstract Q self();

    /** What makes more queries like this one, apart from its options and the values of its parameters. */
    protected abstract QueryDefinition definition();

    @Override
    public Query copyFor(EntityManager session) {
        BaseQuery<?, ?> copy = definition().create(session.unwrap(QueryContext.class), null);
        copy.options.copyFrom(options);
        copy.parameters.bindAs(parameters);
        return copy;
    }

    /** What it selects, as far as can be told without running it. */
    public List<ResultColumn> resultColumns() {
        return List.of();
    }

    @Override
    public abstract List<X> getResultList();

    @Override
    public Stream<X> getResultStream() {
        return getResultList().stream();
    }

    /** @throws IllegalArgumentException if the parameter cannot take the value */
    protected void checkValue(int index, @Nullable Object value) {}

    /** @throws IllegalStateException unless the query can have a lock mode */
    protected void checkLockable() {
        throw new IllegalStateException("Only a JPQL or criteria select has a lock mode. Lock rows in the SQL itself.");
    }

    /** The meaning of a hint, for {@link QueryOptions}. */
    protected @Nullable Object parseHint(String name, @Nullable Object value) {
        if (Setting.hint(name) != null) {
            throw new IllegalArgumentException("The hint '" + name + "' is only for JPQL and criteria selects.");
        }
        return QueryOptions.parse(name, value);
    }

    /** Flushes what could show in these tables, or in any if they are null, unless the flush mode says not to. */
    protected final void autoflush(@Nullable Set<QualifiedName> tables) {
        if (options.flushMode(context) == FlushModeType.AUTO) {
            context.flushFor(tables);
        }
    }

    @Override
    public X getSingleResult() {
        List<X> results = getResultList();
        if (results.isEmpty()) {
            throw new NoResultException("The query has no result. If that can happen, use getSingleResultOrNull().");
        }
        return only(results);
    }

    @Override
    public @Nullable X getSingleResultOrNull() {
        List<X> results = getResultList();
        return results.isEmpty() ? null : only(results);
    }

    private X only(List<X> results) {
        if (results.size() > 1) {
            throw new NonUniqueResultException("The query has " + results.size()
                    + " results where one was expected. Narrow it, or use getResultList().");
        }
        return results.get(0);
    }

    @Override
    public Q setMaxResults(int maxResult) {
        options.max = notNegative(maxResult, "The number of results");
        return self();
    }

    @Override
    public int getMaxResults() {
        return open().max;
    }

    @Override
    public Q setFirstResult(int startPosition) {
        options.first = notNegative(startPosition, "The position of the first result");
        return self();
    }

    @Override
    public int getFirstResult() {
        return open().first;
    }

    private int notNegative(int count, String what) {
        context.requireOpen();
        if (count < 0) {
            throw new IllegalArgumentException(what + " cannot be negative, but is " + count + ".");
        }
        return count;
    }

    private QueryOptions open() {
        context.requireOpen();
        return options;
    }

    @Override
    public Q setHint(String name, @Nullable Object value) {
        context.requireOpen();
        if (name == null) {
            throw new IllegalArgumentException("The name of the hint is null.");
        }
        options.put(name, value, parseHint(name, value));
        return self();
    }

    @Override
    public Map<String, Object> getHints() {
        return open().hints();
    }

    @Override
    public Q setFlushMode(FlushModeType flushMode) {
        open().flushMode = flushMode;
        return self();
    }

    @Override
    public FlushModeType getFlushMode() {
        return open().flushMode(context);
    }

    @Override
    public Q setLockMode(LockModeType lockMode) {
        context.requireOpen();
        checkLockable();
        options.lockMode = Objects.requireNonNullElse(lockMode, LockModeType.NONE);
        return self();
    }

    @Override
    public LockModeType getLockMode() {
        context.checkOpen();
        checkLockable();
        return options.lockMode;
    }

    @Override
    public Q setCacheRetrieveMode(CacheRetrieveMode mode) {
        return setHint(QueryOptions.RETRIEVE_MODE, mode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        return open().reading(context).retrieve();
    }

    @Override
    public Q setCacheStoreMode(CacheStoreMode mode) {
        return setHint(QueryOptions.STORE_MODE, mode);
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        return open().reading(context).store();
    }

    @Override
    public Q setTimeout(@Nullable Integer timeout) {
        return setHint(QueryOptions.TIMEOUT, timeout);
    }

    @Override
    public @Nullable Integer getTimeout() {
        return open().timeout(context);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        context.requireOpen();
        if (type == null || !type.isInstance(this)) {
            throw new PersistenceException(
                    "A query of Athanor's is no " + (type == null ? null : type.getName()) + ".");
        }
        return type.cast(this);
    }

    private Q bind(Object key, @Nullable Object given, @Nullable Object value) {
        context.requireOpen();
        int index = parameters.indexOf(key);
        checkValue(index, value);
        parameters.bind(index, given, value);
        return self();
    }

    @Override
    public <T> Q setParameter(Parameter<T> parameter, T value) {
        return bind(parameter, value, value);
    }

    @Override
    public Q setParameter(String name, @Nullable Object value) {
        return bind(name, value, value);
    }

    @Override
    public Q setParameter(int position, @Nullable Object value) {
        return bind(position, value, value);
    }

    @Deprecated
    @Override
    public Q setParameter(Parameter<Calendar> parameter, Calendar value, TemporalType type) {
        return bind(parameter, value, TemporalValues.of(value, type));
    }

    @Deprecated
    @Override
    public Q setParameter(Parameter<Date> parameter, Date value, TemporalType type) {
        return bind(parameter, value, TemporalValues.of(value, type));
    }

    @Deprecated
    @Override
    public Q setParameter(String name, Calendar value, TemporalType type) {
        return bind(name, value, TemporalValues.of(value, type));
    }

    @Deprecated
    @Override
    public Q setParameter(String name, Date value, TemporalType type) {
        return bind(name, value, TemporalValues.of(value, type));
    }

    @Deprecated
    @Override
    public Q setParameter(int position, Calendar value, TemporalType type) {
        return bind(position, value, TemporalValues.of(value, type));
    }

    @Deprecated
    @Override
    public Q setParameter(int position, Date value, TemporalType type) {
        return bind(position, value, TemporalValues.of(value, type));
    }

    @Override
    public Set<Parameter<?>> getParameters() {
        context.checkOpen();
        return new LinkedHashSet<>(parameters.all());
    }

    @Override
    public Parameter<?> getParameter(String name) {
        return parameters.get(indexOf(name));
    }

    @Override
    public <T> Parameter<T> getParameter(String name, Class<T> type) {
        return typed(getParameter(name), type);
    }

    @Override
    public Parameter<?> getParameter(int position) {
        return parameters.get(indexOf(position));
    }

    @Override
    public <T> Parameter<T> getParameter(int position, Class<T> type) {
        return typed(getParameter(position), type);
    }

    @SuppressWarnings("unchecked") // Tested, as far as the parameter's type is known.
    private static <T> Parameter<T> typed(Parameter<?> parameter, Class<T> type) {
        Class<?> own = BasicTypes.boxed(parameter.getParameterType());
        if (own != Object.class && !BasicTypes.boxed(type).isAssignableFrom(own)) {
            throw new IllegalArgumentException("The parameter " + Parameters.describe(parameter) + " is a "
                    + own.getName() + ", not a " + type.getName() + ".");
        }
        return (Parameter<T>) parameter;
    }

    @Override
    public boolean isBound(Parameter<?> parameter) {
        context.requireOpen();
        int index = parameters.find(parameter);
        return index >= 0 && parameters.isBound(index);
    }

    @Override
    @SuppressWarnings("unchecked") // It was set through the same parameter.
    public <T> @Nullable T getParameterValue(Parameter<T> parameter) {
        return (T) parameters.given(indexOf(parameter));
    }

    @Override
    public @Nullable Object getParameterValue(String name) {
        return parameters.given(indexOf(name));
    }

    @Override
    public @Nullable Object getParameterValue(int position) {
        return parameters.given(indexOf(position));
    }

    private int indexOf(Object key) {
        context.checkOpen();
        return parameters.indexOf(key);
    }
}
