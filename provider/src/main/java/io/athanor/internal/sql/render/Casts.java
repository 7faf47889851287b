package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.tree.Sql;
import java.util.Locale;

/** How a database is told the type of a value. These are the standard's forms; a dialect overrides what differs. */
public class Casts {

    /** A type that holds any value of the form whole, with no padding. */
    public String typeName(Form form) {
        if (form.type() instanceof SqlType.ArrayOf array) {
            return typeName(Form.of(array.element())) + " array";
        }
        Scalar type = (Scalar) form.type();
        return switch (type) {
            case TINYINT -> "smallint";
            case DOUBLE -> "double precision";
            case DECIMAL -> "numeric";
            case CHAR, UNKNOWN -> "varchar";
            case TIME_WITH_ZONE -> "time with time zone";
            case TIMESTAMP_WITH_ZONE -> "timestamp with time zone";
            default -> type.name().toLowerCase(Locale.ROOT);
        };
    }

    /** Whether a marker or a null has to be cast in a place that gives it no type. */
    public boolean needsCast(SqlType type) {
        return true;
    }

    /** The pattern that converts a value. */
    public String conversion(SqlType from, SqlType to) {
        return "cast({0} as " + typeName(Form.of(to)) + ")";
    }

    /** A value in the form in which the database can compare it with one of another type. */
    public Sql comparable(Sql value, SqlType other) {
        return value;
    }

    /** A value in the form in which it can be one of several alternatives: the result of a case, a union or a subquery. */
    public Sql alternative(Sql value) {
        return value;
    }
}
