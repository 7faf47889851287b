package io.athanor.events;

/**
 * The moments around the creation and the dropping of a table.
 *
 * <pre>{@code
 * events.onSchema(SchemaPhase.AFTER_CREATE, e -> grantSelect(e.connection(), e.table()));
 * }</pre>
 */
public enum SchemaPhase {
    /** The table does not exist yet. */
    BEFORE_CREATE,
    /** The table has its indexes. Its foreign keys follow once all tables exist. */
    AFTER_CREATE,
    /** The table is still there. */
    BEFORE_DROP,
    /** The table has gone. */
    AFTER_DROP
}
