package io.athanor.events;

import java.sql.Connection;

/**
 * Something that the factory's {@code SchemaManager} does to a table.
 *
 * <pre>{@code
 * factory.events().onSchema(SchemaPhase.AFTER_CREATE, e -> grantSelect(e.connection(), e.table()));
 * factory.getSchemaManager().create(false);
 * }</pre>
 */
public interface SchemaEvent extends Stoppable {

    SchemaPhase phase();

    /** The name as SQL spells it, with its schema if the mapping gives one. */
    String table();

    /** The connection that the schema is changed on, in auto-commit mode. The listener must not close it. */
    Connection connection();
}
