package io.athanor.internal.schema;

import io.athanor.events.SchemaPhase;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.DatabaseEvents;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;
import io.athanor.internal.sql.ddl.TableDefinition;
import jakarta.persistence.PersistenceException;
import java.util.List;

/** Creates and drops a schema in a database that may hold any part of it already. */
final class LiveSchema {
    private final SchemaDefinition schema;
    private final SqlRunner runner;
    private final Catalog catalog;
    private final Ddl ddl;
    private final DatabaseEvents events;

    LiveSchema(SchemaDefinition schema, SqlRunner runner) {
        this.schema = schema;
        this.runner = runner;
        this.events = runner.database().events();
        this.catalog = new Catalog(runner);
        this.ddl = runner.database().dialect().ddl();
    }

    /** Creates what is missing, and tells whether any table was. */
    boolean create(boolean withSchemas) {
        if (withSchemas) {
            for (Identifier name : new SchemaStatements(schema, ddl).schemaNames()) {
                if (!catalog.hasSchema(name)) {
                    runner.execute(ddl.createSchema(name));
                }
            }
        }
        schema.sequences().stream()
                .filter(sequence -> !exists(sequence))
                .forEach(sequence -> runner.execute(ddl.createSequence(sequence)));
        SchemaStatements statements = new SchemaStatements(schema, ddl);
        List<TableDefinition> missing = schema.tables().stream()
                .filter(table -> !catalog.hasTable(table.name()))
                .toList();
        for (TableDefinition table : missing) {
            events.tell(SchemaPhase.BEFORE_CREATE, table.name(), runner);
            statements.create(table).forEach(runner::execute);
            events.tell(SchemaPhase.AFTER_CREATE, table.name(), runner);
        }
        missing.forEach(table -> statements.foreignKeys(table).forEach(runner::execute));
        return !missing.isEmpty();
    }

    void drop(boolean withSchemas) {
        List<QualifiedName> tables = schema.tables().stream()
                .map(TableDefinition::name)
                .filter(catalog::hasOwnRows)
                .toList();
        if (!ddl.dropCascades()) {
            // The keys are those in the database, whose names may not be the mapping's.
            for (QualifiedName table : tables) {
                catalog.referrers(table)
                        .forEach(key -> runner.execute(ddl.dropForeignKey(key.table(), key.constraint())));
            }
        }
        for (QualifiedName table : tables) {
            events.tell(SchemaPhase.BEFORE_DROP, table, runner);
            runner.execute(ddl.dropTable(table));
            events.tell(SchemaPhase.AFTER_DROP, table, runner);
        }
        schema.sequences().stream()
                .filter(this::exists)
                .forEach(sequence -> runner.execute(ddl.dropSequence(sequence.name())));
        if (withSchemas) {
            new SchemaStatements(schema, ddl)
                    .schemaNames().stream().filter(catalog::hasSchema).forEach(this::dropSchema);
        }
    }

    /** Not every database would refuse to drop a schema with someone else's tables in it. */
    private void dropSchema(Identifier name) {
        List<String> others = catalog.tablesBeside(new QualifiedName(null, name, name));
        if (!others.isEmpty()) {
            throw new PersistenceException("The schema " + name + " was not dropped, because it holds tables that"
                    + " this unit does not map: " + String.join(", ", others) + ". Drop those first.");
        }
        runner.execute(ddl.dropSchema(name));
    }

    private boolean exists(Sequence sequence) {
        return catalog.sequenceIncrement(sequence.name()).isPresent();
    }
}
