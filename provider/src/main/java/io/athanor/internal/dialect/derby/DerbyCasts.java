package io.athanor.internal.dialect.derby;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.Casts;
import io.athanor.internal.sql.render.Form;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlFunction;
import jakarta.persistence.PersistenceException;
import java.util.UUID;

/** Derby gives a marker no type of its own, and converts between few types directly. */
final class DerbyCasts extends Casts {
    /** The longest string that can be compared, sorted and grouped. */
    static final int MAX_VARCHAR = 32_672;

    static final String VARCHAR = "varchar(" + MAX_VARCHAR + ")";
    static final int MAX_DIGITS = 31;

    @Override
    public String typeName(Form form) {
        if (!(form.type() instanceof Scalar type)) {
            return VARCHAR + " for bit data";
        }
        return switch (type) {
            case CHAR, VARCHAR, UNKNOWN -> VARCHAR;
            case JSON -> "clob";
            case VARBINARY -> VARCHAR + " for bit data";
            case UUID -> "char(16) for bit data";
            case DECIMAL -> form.precision() == 0 ? "decimal(31, 10)" : decimal(form);
            case TIME_WITH_ZONE -> "time";
            case TIMESTAMP_WITH_ZONE -> "timestamp";
            default -> super.typeName(form);
        };
    }

    /** Where there are too many digits, those at the end of the fraction are dropped. */
    private static String decimal(Form form) {
        int excess = Math.max(form.precision() - MAX_DIGITS - 1, 0);
        int scale = Math.min(Math.max(form.scale() - excess, 0), MAX_DIGITS);
        return "decimal(" + Math.min(form.precision(), MAX_DIGITS) + ", " + scale + ")";
    }

    @Override
    public String conversion(SqlType from, SqlType to) {
        if (to.storedClass() == String.class && Number.class.isAssignableFrom(from.storedClass())) {
            return from.isApproximate() ? "trim(char({0}))" : "trim(cast({0} as char(40)))";
        }
        if (from.storedClass() == String.class && to.isApproximate()) {
            return to == Scalar.DOUBLE ? "double({0})" : "cast(double({0}) as real)";
        }
        return super.conversion(from, to);
    }

    @Override
    public Sql comparable(Sql value, SqlType other) {
        if (value.type() == Scalar.BLOB) {
            throw new PersistenceException(
                    "Derby can neither compare nor sort a binary @Lob. Keep a checksum of it in another attribute, and use that.");
        }
        if (isLargeText(value)) {
            return Sql.Call.of(SqlFunction.CAST, Scalar.VARCHAR, value);
        }
        if (value.type() == Scalar.DATE && (other == Scalar.TIMESTAMP || other == Scalar.TIMESTAMP_WITH_ZONE)) {
            return Sql.Call.of(SqlFunction.CAST, Scalar.TIMESTAMP, value);
        }
        return value;
    }

    /** A string constant has a fixed length, to which shorter alternatives would be padded. */
    @Override
    public Sql alternative(Sql value) {
        return value instanceof Sql.Constant constant && constant.value() instanceof String
                ? Sql.Call.of(SqlFunction.CAST, value.type(), value)
                : value;
    }

    static boolean isLargeText(Sql value) {
        return value.type() == Scalar.CLOB || value.type() == Scalar.JSON;
    }
}
