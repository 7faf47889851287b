package io.athanor.internal.sql;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;

/**
 * The kinds of value that cross JDBC. Each has one Java class, its <em>stored</em> form; every other Java type is
 * converted to one of these by the model. How a kind is declared, bound and read is up to the dialect.
 */
public sealed interface SqlType {

    Class<?> storedClass();

    /** Whether some database keeps it apart from the row, and so can neither compare it nor give it twice. */
    default boolean isLargeObject() {
        return this == Scalar.CLOB || this == Scalar.BLOB || this == Scalar.JSON;
    }

    /** Whether it is a floating-point number. */
    default boolean isApproximate() {
        return this == Scalar.REAL || this == Scalar.DOUBLE;
    }

    /** A single value. */
    enum Scalar implements SqlType {
        BOOLEAN(Boolean.class),
        TINYINT(Byte.class),
        SMALLINT(Short.class),
        INTEGER(Integer.class),
        BIGINT(Long.class),
        REAL(Float.class),
        DOUBLE(Double.class),
        DECIMAL(BigDecimal.class),
        CHAR(String.class),
        VARCHAR(String.class),
        CLOB(String.class),
        VARBINARY(byte[].class),
        BLOB(byte[].class),
        DATE(LocalDate.class),
        TIME(LocalTime.class),
        TIMESTAMP(LocalDateTime.class),
        TIME_WITH_ZONE(OffsetTime.class),
        /** A point in time. Where the database has no such type, a timestamp in UTC. */
        TIMESTAMP_WITH_ZONE(OffsetDateTime.class),
        UUID(java.util.UUID.class),
        JSON(String.class),
        /** Whatever the driver makes of it: a value whose type neither the model nor the query tells. */
        UNKNOWN(Object.class);

        private final Class<?> storedClass;

        Scalar(Class<?> storedClass) {
            this.storedClass = storedClass;
        }

        @Override
        public Class<?> storedClass() {
            return storedClass;
        }
    }

    /** An array in one column or one parameter, stored as an {@code Object[]} of stored elements. */
    record ArrayOf(Scalar element) implements SqlType {
        @Override
        public Class<?> storedClass() {
            return Object[].class;
        }
    }
}
