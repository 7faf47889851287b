package io.athanor.internal.schema;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.UUID;

/** Whether a live column can do the work of a mapped one. A column with a definition of the user's own always can. */
final class ColumnFit {
    private static final List<Class<?>> INTEGERS = List.of(Byte.class, Short.class, Integer.class, Long.class);

    private static final int DEFAULT_SECOND_DIGITS = -1;

    private ColumnFit() {}

    /** Whether its values can be read and written at all. */
    static boolean isOfKind(ColumnDefinition mapped, ColumnInfo live) {
        Class<?> found = live.javaType();
        boolean largeObject = live.typeName().equals("oid");
        if (!mapped.definition().isBlank() || found == Object.class) {
            return true;
        }
        if (!(mapped.type() instanceof Scalar scalar)) {
            return found == Object[].class || found == String.class || found == byte[].class;
        }
        return switch (scalar) {
            case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT ->
                found == Boolean.class || Number.class.isAssignableFrom(found);
            case REAL, DOUBLE, DECIMAL -> Number.class.isAssignableFrom(found);
            case CHAR, VARCHAR, JSON -> found == String.class || found == UUID.class;
            case CLOB -> found == String.class || largeObject;
            case VARBINARY -> found == byte[].class && !largeObject;
            case BLOB -> found == byte[].class;
            case DATE, TIME, TIMESTAMP, TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE -> Temporal.class.isAssignableFrom(found);
            case UUID -> found == UUID.class || found == String.class || found == byte[].class;
            case UNKNOWN -> true;
        };
    }

    /** Whether it has room for every value that the mapping allows. */
    static boolean isWideEnough(ColumnDefinition mapped, ColumnInfo live, int maxPrecision) {
        if (!mapped.definition().isBlank() || live.size() <= 0) {
            return true;
        } else if (mapped.type() == Scalar.VARCHAR
                && live.type() == JDBCType.VARCHAR
                && !live.typeName().equalsIgnoreCase("enum")) {
            return live.size() >= mapped.length();
        } else if (mapped.type() == Scalar.DECIMAL && live.javaType() == BigDecimal.class && mapped.precision() > 0) {
            return (live.size() >= maxPrecision || live.size() - live.scale() >= mapped.precision() - mapped.scale())
                    && live.scale() >= Math.min(mapped.scale(), maxPrecision);
        }
        int found = INTEGERS.indexOf(live.javaType());
        return found < 0 || found >= INTEGERS.indexOf(mapped.type().storedClass());
    }

    /**
     * What a live column {@linkplain #isOfKind of the right kind} is to become: the mapped one, with room for all that
     * the live one can hold, and with its default and its counter. Some databases change a column only as a whole.
     */
    static ColumnDefinition covering(ColumnDefinition mapped, ColumnInfo live) {
        SqlType type = coveringType(mapped.type(), live.javaType());
        int precision = mapped.precision();
        int scale = mapped.scale();
        if (live.javaType() == BigDecimal.class) {
            scale = Math.max(scale, live.scale());
            precision = Math.max(precision - mapped.scale(), live.size() - live.scale()) + scale;
        } else if (type != mapped.type()) {
            precision = DEFAULT_SECOND_DIGITS;
        }
        boolean hasLength = live.javaType() == String.class || live.javaType() == byte[].class;
        return new ColumnDefinition(
                mapped.name(),
                type,
                hasLength ? Math.max(mapped.length(), live.size()) : mapped.length(),
                precision,
                scale,
                mapped.nullable(),
                mapped.identity() || live.identity(),
                mapped.definition(),
                mapped.allowedValues(),
                mapped.comment(),
                mapped.options().isBlank()
                        ? live.defaultValue().map("default "::concat).orElse("")
                        : mapped.options());
    }

    /** The live column's kind, unless the mapped one holds all its values. */
    private static SqlType coveringType(SqlType mapped, Class<?> live) {
        boolean widerInteger =
                INTEGERS.contains(live) && INTEGERS.indexOf(mapped.storedClass()) > INTEGERS.indexOf(live);
        // What a driver reports as a boolean may be a small number.
        if (mapped.storedClass() == live || widerInteger || live == Boolean.class || !(mapped instanceof Scalar)) {
            return mapped;
        }
        for (Scalar scalar : Scalar.values()) {
            if (scalar.storedClass() == live && scalar != Scalar.CHAR && scalar != Scalar.UNKNOWN) {
                return scalar;
            }
        }
        return mapped;
    }
}
