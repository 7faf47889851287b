package io.athanor.internal.schema;

import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.sql.ddl.TableDefinition.ForeignKey;
import io.athanor.internal.sql.ddl.TableDefinition.Index;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The statements that create or drop a schema, in an order that works whatever refers to what. */
record SchemaStatements(SchemaDefinition schema, Ddl ddl) {

    List<String> create(boolean withSchemas) {
        List<String> statements = new ArrayList<>();
        if (withSchemas) {
            schemaNames().forEach(name -> statements.add(ddl.createSchema(name)));
        }
        for (Sequence sequence : schema.sequences()) {
            statements.add(ddl.createSequence(sequence));
        }
        schema.tables().forEach(table -> statements.addAll(create(table)));
        schema.tables().forEach(table -> statements.addAll(foreignKeys(table)));
        return statements;
    }

    /** All of a table but its foreign keys. */
    List<String> create(TableDefinition table) {
        List<String> statements = new ArrayList<>(List.of(ddl.createTable(table)));
        statements.addAll(ddl.comments(table));
        for (Index index : table.indexes()) {
            statements.add(ddl.createIndex(table.name(), index));
        }
        for (List<Object> row : table.initialRows()) {
            statements.add(ddl.insert(table, row));
        }
        return statements;
    }

    List<String> foreignKeys(TableDefinition table) {
        return table.foreignKeys().stream()
                .map(key -> ddl.addForeignKey(table.name(), key))
                .toList();
    }

    List<String> drop() {
        List<String> statements = new ArrayList<>();
        for (TableDefinition table : schema.tables()) {
            for (ForeignKey key : table.foreignKeys()) {
                statements.add(ddl.dropForeignKey(table.name(), key.name()));
            }
        }
        schema.tables().forEach(table -> statements.add(ddl.dropTable(table.name())));
        schema.sequences().forEach(sequence -> statements.add(ddl.dropSequence(sequence.name())));
        return statements;
    }

    Set<Identifier> schemaNames() {
        return Stream.concat(
                        schema.tables().stream().map(TableDefinition::name),
                        schema.sequences().stream().map(Sequence::name))
                .map(name -> name.schema() == null && ddl.schemasAreCatalogs() ? name.catalog() : name.schema())
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
