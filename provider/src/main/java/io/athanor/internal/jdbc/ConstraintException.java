package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.Failure;
import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;

/** The database refused a row because of a constraint. The cause has its SQL state and error code. */
public final class ConstraintException extends PersistenceException {
    private static final long serialVersionUID = 1L;

    private final Failure.Kind kind;
    private final @Nullable String constraint;

    ConstraintException(String message, Failure.Kind kind, @Nullable String constraint, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.constraint = constraint;
    }

    /** Unique, foreign key, not null or check. */
    public Failure.Kind kind() {
        return kind;
    }

    /** The name of the constraint, or for a missing value that of the column; null if the database does not tell. */
    public @Nullable String constraint() {
        return constraint;
    }

    /** The same failure, with what was being done, such as "Cannot insert Book", ahead of its message. */
    public ConstraintException during(String action) {
        return new ConstraintException(action + ". " + getMessage(), kind, constraint, getCause());
    }
}
