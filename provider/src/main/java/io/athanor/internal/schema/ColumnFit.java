package io.athanor.internal.schema;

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
            return live.size() >= Math.min(mapped.precision(), maxPrecision)
                    && live.scale() >= Math.min(mapped.scale(), maxPrecision);
        }
        int found = INTEGERS.indexOf(live.javaType());
        return found < 0 || found >= INTEGERS.indexOf(mapped.type().storedClass());
    }
}
