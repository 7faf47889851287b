package io.athanor.internal.sql.tree;

/**
 * A lock on rows, held until the transaction ends.
 *
 * @param timeoutMillis how long to wait for it, or one of the constants
 * @param extended whether it also covers the join-table and element-collection rows that an entity owns
 */
public record RowLock(boolean exclusive, int timeoutMillis, boolean extended) {
    /** Wait as long as the database is set up to. */
    public static final int DEFAULT_WAIT = -1;

    public static final int NO_WAIT = 0;

    /** Leave out the rows that others have locked. */
    public static final int SKIP_LOCKED = -2;
}
