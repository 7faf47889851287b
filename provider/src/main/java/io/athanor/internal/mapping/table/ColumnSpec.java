package io.athanor.internal.mapping.table;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.math.BigInteger;
import java.time.Duration;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What any of the standard's column annotations says. Texts are empty where it says nothing.
 *
 * @param referenced of a join column, the column that it refers to
 */
public record ColumnSpec(
        String name,
        String table,
        String referenced,
        boolean nullable,
        boolean unique,
        boolean insertable,
        boolean updatable,
        Size size,
        Sql sql) {

    public static final ColumnSpec DEFAULT =
            new ColumnSpec("", "", "", true, false, true, true, Size.DEFAULT, new Sql("", ""));

    private static final int DECIMAL_DIGITS = 38;
    private static final int DURATION_DIGITS = 21;
    private static final int SERIALIZED_LENGTH = 4000;

    /** The sizes as {@code @Column} gives them. */
    public record Size(int length, int precision, int scale, int secondPrecision) {
        static final Size DEFAULT = new Size(255, 0, 0, -1);
    }

    /** What goes into the DDL as the user wrote it. */
    public record Sql(String definition, String options, String comment, List<CheckConstraint> checks) {
        Sql(String definition, String options) {
            this(definition, options, "", List.of());
        }
    }

    public static ColumnSpec of(@Nullable Column c) {
        if (c == null) {
            return DEFAULT;
        }
        Size size = new Size(c.length(), c.precision(), c.scale(), c.secondPrecision());
        Sql sql = new Sql(c.columnDefinition(), c.options(), c.comment(), List.of(c.check()));
        return new ColumnSpec(
                c.name(), c.table(), "", c.nullable(), c.unique(), c.insertable(), c.updatable(), size, sql);
    }

    public static ColumnSpec of(@Nullable MapKeyColumn c) {
        if (c == null) {
            return DEFAULT;
        }
        Size size = new Size(c.length(), c.precision(), c.scale(), -1);
        Sql sql = new Sql(c.columnDefinition(), c.options());
        return new ColumnSpec(c.name(), c.table(), "", true, c.unique(), c.insertable(), c.updatable(), size, sql);
    }

    public static ColumnSpec of(OrderColumn c) {
        Sql sql = new Sql(c.columnDefinition(), c.options());
        return new ColumnSpec(c.name(), "", "", c.nullable(), false, c.insertable(), c.updatable(), Size.DEFAULT, sql);
    }

    public static ColumnSpec of(@Nullable DiscriminatorColumn c, int longestValue) {
        Size size = new Size(c == null ? Math.max(31, longestValue) : c.length(), 0, 0, -1);
        Sql sql = c == null ? DEFAULT.sql : new Sql(c.columnDefinition(), c.options());
        return new ColumnSpec(c == null ? "" : c.name(), "", "", true, false, true, false, size, sql);
    }

    static ColumnSpec of(JoinColumn c) {
        Sql sql = new Sql(c.columnDefinition(), c.options(), c.comment(), List.of(c.check()));
        return new ColumnSpec(
                c.name(),
                c.table(),
                c.referencedColumnName(),
                c.nullable(),
                c.unique(),
                c.insertable(),
                c.updatable(),
                Size.DEFAULT,
                sql);
    }

    static ColumnSpec of(MapKeyJoinColumn c) {
        Sql sql = new Sql(c.columnDefinition(), c.options());
        return new ColumnSpec(
                c.name(),
                c.table(),
                c.referencedColumnName(),
                true,
                c.unique(),
                c.insertable(),
                c.updatable(),
                Size.DEFAULT,
                sql);
    }

    static ColumnSpec of(PrimaryKeyJoinColumn c) {
        Sql sql = new Sql(c.columnDefinition(), c.options());
        return new ColumnSpec(c.name(), "", c.referencedColumnName(), true, false, false, false, Size.DEFAULT, sql);
    }

    public ColumnSpec readOnly() {
        return new ColumnSpec(name, table, referenced, nullable, unique, false, false, size, sql);
    }

    public ColumnSpec insertOnly() {
        return new ColumnSpec(name, table, referenced, nullable, unique, insertable, false, size, sql);
    }

    public ColumnSpec withDefault(String expression) {
        Sql extended = new Sql(
                sql.definition(), ("default " + expression + " " + sql.options()).strip(), sql.comment(), sql.checks());
        return new ColumnSpec(name, table, referenced, nullable, unique, insertable, updatable, size, extended);
    }

    /** For another column that holds the same values. */
    public ColumnSpec sizeOnly() {
        return new ColumnSpec("", "", "", true, false, true, true, size, DEFAULT.sql);
    }

    /** The column for values of a type. */
    public ColumnDefinition define(Identifier column, BasicType type, List<Object> allowedValues) {
        SqlType sqlType = type.sqlType();
        SqlType scalar = sqlType instanceof SqlType.ArrayOf array ? array.element() : sqlType;
        int length = size.length();
        int precision = size.precision();
        int scale = size.scale();
        if (scalar == Scalar.CHAR) {
            length = 1;
        } else if (scalar == Scalar.VARBINARY && length == Size.DEFAULT.length() && type.isSerialized()) {
            length = SERIALIZED_LENGTH;
        } else if (scalar == Scalar.DECIMAL && precision == 0) {
            precision = type.javaType() == Duration.class ? DURATION_DIGITS : DECIMAL_DIGITS;
            boolean whole = type.javaType() == Duration.class || type.javaType() == BigInteger.class;
            scale = scale == 0 && !whole ? 2 : scale;
        } else if (scalar != Scalar.DATE && TemporalAccessor.class.isAssignableFrom(scalar.storedClass())) {
            precision = size.secondPrecision();
        }
        List<Object> allowed = sql.definition().isEmpty() ? allowedValues : List.of();
        return new ColumnDefinition(
                column,
                sqlType,
                length,
                precision,
                scale,
                nullable,
                false,
                sql.definition(),
                allowed,
                sql.comment(),
                sql.options());
    }

    /** The column for values of another column, which it refers to. */
    public ColumnDefinition defineLike(Identifier column, ColumnDefinition target) {
        String definition = sql.definition().isEmpty() ? bareType(target.definition()) : sql.definition();
        return new ColumnDefinition(
                column,
                target.type(),
                target.length(),
                target.precision(),
                target.scale(),
                nullable,
                false,
                definition,
                List.of(),
                sql.comment(),
                sql.options());
    }

    /** The type that a definition starts with, less any default, constraint or counter, which a copy must not have. */
    private static String bareType(String definition) {
        if (definition.isEmpty() || definition.toLowerCase(Locale.ROOT).contains("serial")) {
            return "";
        }
        return definition
                .split(
                        "(?i)\\s+(not|null|default|primary|unique|check|constraint|generated|auto_increment|comment)\\b",
                        2)[0];
    }
}
