package io.athanor.internal.jdbc;

import io.athanor.internal.config.Setting;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.dialect.Failure.Kind;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;
import java.sql.BatchUpdateException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a driver's exception into the one that the specification names. */
final class SqlErrors {
    private static final int MAX_SQL_SHOWN = 2000;

    private final Dialect dialect;
    private final boolean showValues;

    SqlErrors(Dialect dialect, boolean showValues) {
        this.dialect = dialect;
        this.showValues = showValues;
    }

    /** @param transactionLost whether the failure, whatever it is, has cost the whole transaction */
    PersistenceException translate(SQLException thrown, @Nullable String sql, boolean transactionLost) {
        return translate(thrown, sql, List.of(), transactionLost);
    }

    /** @param bound the statement's values, which the message is not to quote */
    PersistenceException translate(
            SQLException thrown,
            @Nullable String sql,
            List<? extends @Nullable Object[]> bound,
            boolean transactionLost) {
        SQLException exception = culprit(thrown);
        Failure failure = dialect.classify(exception);
        if (failure.kind() == Kind.OTHER && exception instanceof SQLDataException) {
            failure = new Failure(Kind.BAD_VALUE, null);
        }
        String said = showValues
                ? String.valueOf(exception.getMessage())
                : DriverMessage.withoutValues(exception, sql == null ? "" : sql, bound);
        String summary = summary(failure, exception, said);
        String message = sql == null ? summary : summary + "\n  in: " + abridged(sql);
        SQLException cause = showValues ? exception : withoutValues(exception, failure, summary, said);
        return switch (failure.kind()) {
            case UNIQUE, FOREIGN_KEY, NOT_NULL, CHECK ->
                new ConstraintException(message, failure.kind(), failure.subject(), cause);
            case LOCK_TIMEOUT ->
                transactionLost
                        ? new PessimisticLockException(message, cause)
                        : new LockTimeoutException(message, cause);
            case CONFLICT -> new PessimisticLockException(message, cause);
            case QUERY_TIMEOUT ->
                transactionLost ? new PersistenceException(message, cause) : new QueryTimeoutException(message, cause);
            default -> new PersistenceException(message, cause);
        };
    }

    /** The same failure and of the same class, with what was being done ahead of its message. */
    static PersistenceException during(String action, PersistenceException failure) {
        if (failure instanceof ConstraintException constraint) {
            return constraint.during(action);
        }
        String message = action + ". " + failure.getMessage();
        Throwable cause = failure.getCause();
        if (failure instanceof PessimisticLockException) {
            return new PessimisticLockException(message, cause);
        } else if (failure instanceof LockTimeoutException) {
            return new LockTimeoutException(message, cause);
        }
        return failure instanceof QueryTimeoutException
                ? new QueryTimeoutException(message, cause)
                : new PersistenceException(message, cause);
    }

    /** A batch's own exception says little, and may quote the whole statement with its values. */
    static SQLException culprit(SQLException exception) {
        if (exception instanceof BatchUpdateException) {
            if (exception.getCause() instanceof SQLException cause) {
                return culprit(cause);
            } else if (exception.getNextException() != null) {
                return exception.getNextException();
            }
        }
        return exception;
    }

    private String summary(Failure failure, SQLException exception, String said) {
        String name = failure.subject() == null ? "" : " " + failure.subject();
        return switch (failure.kind()) {
            case UNIQUE -> "Another row has the same value under the unique constraint" + name + ".";
            case FOREIGN_KEY ->
                "The foreign key" + name + " is violated: the row referred to is missing, or is still referred to.";
            case NOT_NULL -> "The column" + name + " must not be null.";
            case CHECK -> "A row fails the check constraint" + name + ".";
            case TOO_LONG -> "A value is too long for the column" + name + ". Shorten it, or widen the column.";
            case BAD_VALUE ->
                showValues
                        ? said
                        : "A value is out of range or of the wrong form (SQL state " + exception.getSQLState()
                                + "). Set " + Setting.LOG_VALUES.key() + " to see the database's message.";
            case LOCK_TIMEOUT -> "A lock was not granted in time, because another transaction holds it.";
            case CONFLICT ->
                "The database rolled the transaction back over a deadlock or a lock conflict. Run it again.";
            case QUERY_TIMEOUT -> "The statement was cancelled, because it ran past its timeout.";
            case CONNECTION_LOST -> "The connection to the database was lost: " + said;
            case ALREADY_EXISTS, OTHER -> said;
        };
    }

    /** Databases quote the offending data. Frameworks that look at the cause need only its type, state and code. */
    private static SQLException withoutValues(SQLException exception, Failure failure, String summary, String said) {
        Kind kind = failure.kind();
        SQLException copy = switch (kind) {
            case UNIQUE, FOREIGN_KEY, NOT_NULL, CHECK ->
                new SQLIntegrityConstraintViolationException(
                        summary, exception.getSQLState(), exception.getErrorCode());
            case TOO_LONG, BAD_VALUE ->
                new SQLDataException(summary, exception.getSQLState(), exception.getErrorCode());
            case CONFLICT ->
                new SQLTransactionRollbackException(summary, exception.getSQLState(), exception.getErrorCode());
            case LOCK_TIMEOUT -> new SQLTransientException(summary, exception.getSQLState(), exception.getErrorCode());
            default ->
                said.equals(String.valueOf(exception.getMessage()))
                        ? exception
                        : new SQLException(said, exception.getSQLState(), exception.getErrorCode());
        };
        copy.setStackTrace(exception.getStackTrace());
        return copy;
    }

    private static String abridged(String sql) {
        return sql.length() <= MAX_SQL_SHOWN ? sql : sql.substring(0, MAX_SQL_SHOWN) + " ...";
    }
}
