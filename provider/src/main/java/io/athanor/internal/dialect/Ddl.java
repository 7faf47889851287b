package io.athanor.internal.dialect;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.sql.ddl.TableDefinition.Check;
import io.athanor.internal.sql.ddl.TableDefinition.ForeignKey;
import io.athanor.internal.sql.ddl.TableDefinition.Index;
import io.athanor.internal.sql.ddl.TableDefinition.IndexColumn;
import io.athanor.internal.sql.ddl.TableDefinition.Unique;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements that create, alter, empty and drop a schema's objects. A database overrides those that it spells otherwise. */
public class Ddl {
    protected final SqlSyntax syntax;
    protected final ColumnTypes types;

    public Ddl(SqlSyntax syntax, ColumnTypes types) {
        this.syntax = syntax;
        this.types = types;
    }

    /** Whether dropping a table also drops the foreign keys that point at it. */
    public boolean dropCascades() {
        return true;
    }

    /** Whether the statements that create and drop can say {@code if exists}. */
    public boolean hasIfExists() {
        return true;
    }

    /** Whether a schema is what JDBC's metadata calls a catalog. */
    public boolean schemasAreCatalogs() {
        return false;
    }

    /** Whether a backslash in a string literal escapes the next character. */
    public boolean escapesWithBackslash() {
        return false;
    }

    public String createSchema(Identifier schema) {
        return "create schema " + (hasIfExists() ? "if not exists " : "") + syntax.name(schema);
    }

    public String dropSchema(Identifier schema) {
        return "drop schema " + ifExists() + syntax.name(schema) + " restrict";
    }

    public String createSequence(Sequence sequence) {
        String minimum = sequence.start() < 1 ? " minvalue " + sequence.start() : "";
        return "create sequence " + syntax.name(sequence.name()) + " start with " + sequence.start() + " increment by "
                + sequence.increment() + minimum + sequenceType() + suffix(sequence.options());
    }

    protected String sequenceType() {
        return "";
    }

    public String dropSequence(QualifiedName sequence) {
        return "drop sequence " + ifExists() + syntax.name(sequence);
    }

    /** The table with all its constraints but the foreign keys, which can only follow once all tables exist. */
    public final String createTable(TableDefinition table) {
        StringJoiner parts = new StringJoiner(", ", "create table " + syntax.name(table.name()) + " (", ")");
        for (ColumnDefinition column : table.columns()) {
            parts.add(column(column));
        }
        if (!table.primaryKey().isEmpty()) {
            parts.add("primary key " + names(table.primaryKey()));
        }
        Set<Set<Identifier>> keys = new HashSet<>(Set.of(Set.copyOf(table.primaryKey())));
        for (Unique unique : table.uniques()) {
            // Derby refuses a second key over the same columns, and no database needs one.
            if (keys.add(Set.copyOf(unique.columns()))) {
                parts.add(unique(unique));
            }
        }
        for (Check check : table.checks()) {
            parts.add(constraint(check.name()) + "check (" + check.condition() + ")" + suffix(check.options()));
        }
        return parts + tableSuffix(table) + suffix(table.options());
    }

    private String column(ColumnDefinition column) {
        boolean checked =
                column.definition().isBlank() && !column.allowedValues().isEmpty();
        return declaration(column, column.nullable())
                + (checked
                        ? " check (" + syntax.name(column.name()) + " in " + literals(column.allowedValues()) + ")"
                        : "");
    }

    protected final String declaration(ColumnDefinition column, boolean nullable) {
        boolean generatedType = column.definition().isBlank();
        String type = generatedType ? types.of(column) : column.definition().strip();
        String lowerCase = type.toLowerCase(Locale.ROOT);
        StringBuilder sql =
                new StringBuilder(syntax.name(column.name())).append(' ').append(type);
        if (column.identity()
                && (generatedType || !lowerCase.matches("(?s).*(identity|serial|auto_increment|default).*"))) {
            sql.append(' ').append(identity());
        }
        if (!nullable && !lowerCase.contains("not null")) {
            sql.append(" not null");
        }
        sql.append(columnSuffix(column)).append(suffix(column.options()));

        return sql.toString();
    }

    protected String identity() {
        return "generated by default as identity";
    }

    protected String columnSuffix(ColumnDefinition column) {
        return "";
    }

    protected String tableSuffix(TableDefinition table) {
        return "";
    }

    /** The comments of a table and its columns, where they are statements of their own. */
    public List<String> comments(TableDefinition table) {
        List<String> statements = new ArrayList<>();
        String name = syntax.name(table.name());
        if (!table.comment().isEmpty()) {
            statements.add("comment on table " + name + " is " + syntax.literal(table.comment()));
        }
        for (ColumnDefinition column : table.columns()) {
            if (!column.comment().isEmpty()) {
                statements.add("comment on column " + name + "." + syntax.name(column.name()) + " is "
                        + syntax.literal(column.comment()));
            }
        }
        return statements;
    }

    public final String createIndex(QualifiedName table, Index index) {
        StringJoiner columns = new StringJoiner(", ", " (", ")");
        for (IndexColumn column : index.columns()) {
            columns.add(syntax.name(column.name()) + (column.descending() ? " desc" : ""));
        }
        return "create " + (index.unique() ? "unique " : "") + "index " + syntax.name(index.name()) + " on "
                + syntax.name(table) + columns + suffix(index.options());
    }

    public final String addForeignKey(QualifiedName table, ForeignKey key) {
        String definition = key.definition().isBlank()
                ? "foreign key " + names(key.columns()) + " references " + syntax.name(key.target()) + " "
                        + names(key.targetColumns())
                : key.definition();
        return alter(table) + "add " + constraint(key.name()) + definition + suffix(key.options());
    }

    public String dropForeignKey(QualifiedName table, Identifier key) {
        return "alter table " + ifExists() + syntax.name(table) + " drop constraint " + ifExists() + syntax.name(key);
    }

    public final String dropTable(QualifiedName table) {
        return "drop table " + ifExists() + syntax.name(table) + (dropCascades() ? " cascade" : "");
    }

    public final String insert(TableDefinition table, List<Object> row) {
        List<Identifier> columns =
                table.columns().stream().map(ColumnDefinition::name).toList();
        return "insert into " + syntax.name(table.name()) + " " + names(columns) + " values " + literals(row);
    }

    /** One statement that empties tables to which no other table refers; null if the database has none. */
    public @Nullable String truncate(List<QualifiedName> tables) {
        return null;
    }

    public final String deleteAll(QualifiedName table) {
        return "delete from " + syntax.name(table);
    }

    public final String setAllNull(QualifiedName table, Identifier column) {
        return "update " + syntax.name(table) + " set " + syntax.name(column) + " = null";
    }

    /** The most digits that a decimal column can have. */
    public int maxPrecision() {
        return Integer.MAX_VALUE;
    }

    /** Selects the names of a table's unique indexes that JDBC's metadata shows as not unique; null if it is right. */
    public @Nullable BoundSql hiddenUniqueIndexes(String storedSchema, String storedTable) {
        return null;
    }

    /** Null if a sequence cannot be altered. */
    public @Nullable String setIncrement(Sequence sequence) {
        return "alter sequence " + syntax.name(sequence.name()) + " increment by " + sequence.increment();
    }

    public final String addPrimaryKey(TableDefinition table) {
        return alter(table.name()) + "add primary key " + names(table.primaryKey());
    }

    public final String addUnique(QualifiedName table, Unique unique) {
        return alter(table) + "add " + unique(unique);
    }

    /** A required column is made so by a second statement, before which a migration can fill it. */
    public final List<String> addColumn(QualifiedName table, ColumnDefinition column) {
        String add = alter(table) + "add column " + declaration(column, true);
        return column.nullable() || column.identity() ? List.of(add) : List.of(add, changeNullability(table, column));
    }

    public List<String> changeType(QualifiedName table, ColumnDefinition column, ColumnInfo live) {
        return List.of(
                alter(table) + "alter column " + syntax.name(column.name()) + " set data type " + types.of(column));
    }

    public String changeNullability(QualifiedName table, ColumnDefinition column) {
        return alter(table) + "alter column " + syntax.name(column.name()) + (column.nullable() ? " drop" : " set")
                + " not null";
    }

    public String allowNull(QualifiedName table, ColumnInfo live) {
        return alter(table) + "alter column " + syntax.name(Identifier.of(live.sqlName())) + " drop not null";
    }

    protected final String alter(QualifiedName table) {
        return "alter table " + syntax.name(table) + " ";
    }

    private String unique(Unique unique) {
        return constraint(unique.name()) + "unique " + names(unique.columns()) + suffix(unique.options());
    }

    protected final String ifExists() {
        return hasIfExists() ? "if exists " : "";
    }

    private String constraint(Identifier name) {
        return "constraint " + syntax.name(name) + " ";
    }

    private String names(List<Identifier> names) {
        return names.stream().map(syntax::name).collect(Collectors.joining(", ", "(", ")"));
    }

    private String literals(List<Object> values) {
        return values.stream().map(this::literal).collect(Collectors.joining(", ", "(", ")"));
    }

    /** A value that a column is to hold, or to be compared with. */
    protected String literal(Object stored) {
        return syntax.literal(stored);
    }

    private static String suffix(String options) {
        return options.isBlank() ? "" : " " + options.strip();
    }
}
