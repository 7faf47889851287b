package io.athanor.schema;

import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;

/**
 * A table or view of the live database. All names are spelled as its catalog has them.
 *
 * <pre>{@code
 * inspector.table("book").columns().forEach(c -> System.out.println(c.name() + " " + c.typeName()));
 * }</pre>
 *
 * @param sqlName the name as a statement or a mapping must spell it: in double quotes if the case matters
 * @param primaryKey its columns, in order; empty if there is none
 * @param indexes those behind keys included
 */
public record TableInfo(
        String schema,
        String name,
        String sqlName,
        boolean view,
        List<ColumnInfo> columns,
        List<String> primaryKey,
        List<ForeignKeyInfo> foreignKeys,
        List<IndexInfo> indexes) {

    /**
     * A column.
     *
     * @param typeName the database's own name for the type
     * @param javaType the class that an attribute for it would have; {@code Object} if none fits
     * @param size the length of text, or the precision of a number
     * @param identity whether the database numbers it on insert
     * @param defaultValue as SQL
     */
    public record ColumnInfo(
            String name,
            String sqlName,
            JDBCType type,
            String typeName,
            Class<?> javaType,
            int size,
            int scale,
            boolean nullable,
            boolean identity,
            Optional<String> defaultValue) {}

    /** A foreign key, whose columns pair up with those of its target. */
    public record ForeignKeyInfo(
            String name, List<String> columns, String targetSchema, String targetTable, List<String> targetColumns) {}

    /** An index. */
    public record IndexInfo(String name, List<String> columns, boolean unique) {}

    /** The column of that name, or failing that, of that name in any case. */
    public Optional<ColumnInfo> column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> column.name().equalsIgnoreCase(name))
                        .findFirst());
    }
}
