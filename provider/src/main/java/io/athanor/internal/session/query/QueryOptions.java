package io.athanor.internal.session.query;

import io.athanor.internal.config.Settings;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.load.Reading;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.sql.tree.RowLock;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that can be set on a query apart from its parameters. What is not set is the session's to say. */
public final class QueryOptions {
    public static final String TIMEOUT = "jakarta.persistence.query.timeout";
    public static final String RETRIEVE_MODE = "jakarta.persistence.cache.retrieveMode";
    public static final String STORE_MODE = "jakarta.persistence.cache.storeMode";
    public static final String FETCH_GRAPH = "jakarta.persistence.fetchgraph";
    public static final String LOAD_GRAPH = "jakarta.persistence.loadgraph";
    public static final String LOCK_TIMEOUT = "jakarta.persistence.lock.timeout";
    public static final String LOCK_SCOPE = "jakarta.persistence.lock.scope";

    private final Map<String, @Nullable Object> hints = new LinkedHashMap<>();
    private final Map<String, Object> parsed = new LinkedHashMap<>();
    int first;
    int max = Integer.MAX_VALUE;

    @Nullable
    FlushModeType flushMode;

    LockModeType lockMode = LockModeType.NONE;

    /** The number of results to skip. */
    public int first() {
        return first;
    }

    /** {@code Integer.MAX_VALUE} for all results. */
    public int max() {
        return max;
    }

    public Map<String, @Nullable Object> hints() {
        return new LinkedHashMap<>(hints);
    }

    void copyFrom(QueryOptions other) {
        hints.putAll(other.hints);
        parsed.putAll(other.parsed);
        first = other.first;
        max = other.max;
        flushMode = other.flushMode;
        lockMode = other.lockMode;
    }

    /** @param meaning the value in the form that {@link #get} gives it; null to take the hint away */
    void put(String name, @Nullable Object given, @Nullable Object meaning) {
        hints.put(name, given);
        String key = Settings.standardName(name);
        if (meaning == null) {
            parsed.remove(key);
        } else {
            parsed.put(key, meaning);
        }
    }

    @Nullable
    Object get(String name) {
        return parsed.get(name);
    }

    Collection<Object> meanings() {
        return parsed.values();
    }

    /**
     * The meaning of a hint that any kind of query takes.
     *
     * @throws IllegalArgumentException if the value makes no sense for it
     */
    public static @Nullable Object parse(String name, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        return switch (Settings.standardName(name)) {
            case TIMEOUT -> millis(name, value, 0);
            case LOCK_TIMEOUT -> millis(name, value, RowLock.SKIP_LOCKED);
            case LOCK_SCOPE -> constant(name, value, PessimisticLockScope.class);
            case RETRIEVE_MODE -> constant(name, value, CacheRetrieveMode.class);
            case STORE_MODE -> constant(name, value, CacheStoreMode.class);
            default -> {
                ForeignHints.note(name);
                yield null;
            }
        };
    }

    private static Integer millis(String name, Object value, int least) {
        Object number = value instanceof Timeout timeout ? timeout.milliseconds() : value;
        try {
            int millis = Integer.parseInt(number.toString().strip());
            if (millis >= least) {
                return millis;
            }
            throw new IllegalArgumentException(
                    "The hint '" + name + "' is " + millis + ", but must be " + least + " or more.");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("The hint '" + name + "' must be a whole number of milliseconds.", e);
        }
    }

    static <E extends Enum<E>> E constant(String name, @Nullable Object value, Class<E> type) {
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(String.valueOf(value).strip())) {
                return constant;
            }
        }
        throw new IllegalArgumentException(
                "The hint '" + name + "' must be one of " + Arrays.toString(type.getEnumConstants()) + ".");
    }

    private @Nullable Object effective(String name, QueryContext context) {
        Object own = parsed.get(name);
        return own != null ? own : parse(name, context.property(name));
    }

    public FlushModeType flushMode(QueryContext context) {
        return flushMode != null ? flushMode : context.flushMode();
    }

    /** In milliseconds; null if there is none. */
    public @Nullable Integer timeout(QueryContext context) {
        return (Integer) effective(TIMEOUT, context);
    }

    public StatementOptions statement(QueryContext context) {
        Integer timeout = timeout(context);
        return timeout == null ? StatementOptions.DEFAULT : StatementOptions.DEFAULT.withTimeout(timeout);
    }

    /** The cache modes. */
    public Reading reading(QueryContext context) {
        Reading session = context.reading();
        CacheRetrieveMode retrieve = (CacheRetrieveMode) parsed.get(RETRIEVE_MODE);
        CacheStoreMode store = (CacheStoreMode) parsed.get(STORE_MODE);
        return retrieve == null && store == null
                ? session
                : new Reading(
                        retrieve != null ? retrieve : session.retrieve(),
                        store != null ? store : session.store(),
                        session.locking());
    }

    /** The lock that the statement itself has to take; null if the mode is not pessimistic. */
    @Nullable
    RowLock rowLock(QueryContext context) {
        return switch (lockMode) {
            case PESSIMISTIC_READ, PESSIMISTIC_WRITE, PESSIMISTIC_FORCE_INCREMENT ->
                new RowLock(
                        lockMode != LockModeType.PESSIMISTIC_READ,
                        effective(LOCK_TIMEOUT, context) instanceof Integer millis ? millis : RowLock.DEFAULT_WAIT,
                        effective(LOCK_SCOPE, context) == PessimisticLockScope.EXTENDED);
            default -> null;
        };
    }
}
