package io.athanor.internal.schema;

import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.sql.ddl.TableDefinition.ForeignKey;
import io.athanor.internal.sql.ddl.TableDefinition.Index;
import io.athanor.internal.sql.ddl.TableDefinition.IndexColumn;
import io.athanor.internal.sql.ddl.TableDefinition.Unique;
import io.athanor.schema.SchemaDiff;
import io.athanor.schema.SchemaDiff.Difference;
import io.athanor.schema.TableInfo;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Compares a live database with the mappings. Keys and indexes are matched by their columns, whatever their names. */
public final class Drift {
    private final SchemaDefinition schema;
    private final Catalog catalog;
    private final SqlSyntax syntax;
    private final Ddl ddl;
    private final SchemaStatements statements;
    private final List<Difference> differences = new ArrayList<>();
    private final List<Difference> foreignKeys = new ArrayList<>();
    private final List<String> unmapped = new ArrayList<>();

    private Drift(SchemaDefinition schema, SqlRunner runner) {
        this.schema = schema;
        this.catalog = new Catalog(runner);
        this.syntax = runner.database().dialect().syntax();
        this.ddl = runner.database().dialect().ddl();
        this.statements = new SchemaStatements(schema, ddl);
    }

    public static SchemaDiff of(SchemaDefinition schema, SqlRunner runner) {
        return new Drift(schema, runner).compare();
    }

    private SchemaDiff compare() {
        for (Identifier name : statements.schemaNames()) {
            if (!catalog.hasSchema(name)) {
                add("The schema " + name + " is missing.", List.of(ddl.createSchema(name)));
            }
        }
        schema.sequences().forEach(this::compare);
        schema.tables().forEach(this::compare);
        differences.addAll(foreignKeys);
        return new SchemaDiff(List.copyOf(differences), List.copyOf(unmapped));
    }

    private void add(String description, List<String> mending) {
        differences.add(new Difference(description, mending));
    }

    private void compare(Sequence sequence) {
        OptionalLong step = catalog.sequenceIncrement(sequence.name());
        String alter = ddl.setIncrement(sequence);
        if (step.isEmpty()) {
            add("The sequence " + sequence.name() + " is missing.", List.of(ddl.createSequence(sequence)));
        } else if (step.getAsLong() < sequence.increment() && alter != null) {
            add(
                    "The sequence " + sequence.name() + " steps by " + step.getAsLong() + ", not by "
                            + sequence.increment() + ".",
                    List.of(alter));
        }
    }

    private void compare(TableDefinition table) {
        TableInfo live = catalog.describe(table.name());
        if (live == null) {
            add("The table " + table.name() + " is missing.", statements.create(table));
        } else if (live.view()) {
            return;
        } else {
            compareColumns(table, live);
            compareKeys(table, live);
        }
        for (ForeignKey key : table.foreignKeys()) {
            if (live == null
                    || live.foreignKeys().stream()
                            .noneMatch(found -> same(key.columns(), found.columns(), false)
                                    && found.targetTable()
                                            .equalsIgnoreCase(syntax.storedName(
                                                    key.target().name())))) {
                foreignKeys.add(new Difference(
                        "The foreign key from " + table.name() + " " + key.columns() + " to " + key.target()
                                + " is missing.",
                        List.of(ddl.addForeignKey(table.name(), key))));
            }
        }
    }

    private void compareColumns(TableDefinition table, TableInfo live) {
        Set<ColumnInfo> left = new LinkedHashSet<>(live.columns());
        for (ColumnDefinition column : table.columns()) {
            Optional<ColumnInfo> found = live.column(syntax.storedName(column.name()));
            if (found.isEmpty()) {
                add(
                        "The column " + table.name() + "." + column.name() + " is missing.",
                        ddl.addColumn(table.name(), column));
            } else {
                left.remove(found.get());
                compare(table.name(), column, found.get());
            }
        }
        for (ColumnInfo column : left) {
            String name = table.name() + "." + column.name();
            if (column.nullable()
                    || column.identity()
                    || column.defaultValue().isPresent()
                    || live.primaryKey().contains(column.name())) {
                unmapped.add(name);
            } else {
                add(
                        "The column " + name + " is not mapped but needs a value, so no row can be inserted.",
                        List.of(ddl.allowNull(table.name(), column)));
            }
        }
    }

    private void compare(QualifiedName table, ColumnDefinition column, ColumnInfo live) {
        String subject = "The column " + table + "." + column.name();
        boolean ofKind = ColumnFit.isOfKind(column, live);
        ColumnDefinition wanted = ofKind ? ColumnFit.covering(column, live) : column;
        if (!ofKind || !ColumnFit.isWideEnough(column, live, ddl.maxPrecision())) {
            add(
                    subject
                            + (ofKind
                                    ? " is narrower than the mapping says."
                                    : " is of the wrong type, " + live.typeName() + "."),
                    ddl.changeType(table, wanted, live));
        }
        // What the user has written into the definition may say either.
        if (live.nullable() != column.nullable()
                && column.definition().isBlank()
                && column.options().isBlank()) {
            add(
                    subject + (live.nullable() ? " allows null, but must not." : " must allow null."),
                    List.of(ddl.changeNullability(table, wanted)));
        }
    }

    private void compareKeys(TableDefinition table, TableInfo live) {
        if (live.primaryKey().isEmpty() && !table.primaryKey().isEmpty()) {
            add("The table " + table.name() + " has no primary key.", List.of(ddl.addPrimaryKey(table)));
        }
        for (Unique unique : table.uniques()) {
            if (!isUnique(unique.columns(), live)
                    && !Set.copyOf(unique.columns()).equals(Set.copyOf(table.primaryKey()))) {
                add(
                        "The unique key on " + table.name() + " " + unique.columns() + " is missing.",
                        List.of(ddl.addUnique(table.name(), unique)));
            }
        }
        for (Index index : table.indexes()) {
            List<Identifier> columns =
                    index.columns().stream().map(IndexColumn::name).toList();
            if (index.unique()
                    ? !isUnique(columns, live)
                    : live.indexes().stream().noneMatch(found -> same(columns, found.columns(), true))) {
                add(
                        "The index on " + table.name() + " " + columns + " is missing.",
                        List.of(ddl.createIndex(table.name(), index)));
            }
        }
    }

    private boolean isUnique(List<Identifier> columns, TableInfo live) {
        return live.indexes().stream().anyMatch(index -> index.unique() && same(columns, index.columns(), false));
    }

    private boolean same(List<Identifier> mapped, List<String> live, boolean inOrder) {
        List<String> ours = mapped.stream()
                .map(name -> syntax.storedName(name).toLowerCase(Locale.ROOT))
                .toList();
        List<String> theirs =
                live.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        return inOrder ? ours.equals(theirs) : Set.copyOf(ours).equals(Set.copyOf(theirs));
    }
}
