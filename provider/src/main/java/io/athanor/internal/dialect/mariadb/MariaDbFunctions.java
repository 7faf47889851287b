package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.Functions;
import io.athanor.internal.sql.render.SqlWriter;
import io.athanor.internal.sql.tree.Sql;

/** Where MariaDB's functions differ from the standard's. */
final class MariaDbFunctions extends Functions {

    @Override
    public String pattern(Sql.Call call, SqlWriter out) {
        return switch (call.function()) {
            case QUOTIENT -> call.type() == Scalar.DECIMAL ? "(({0} - mod({0}, {1})) / {1})" : "({0} div {1})";
            // A quotient of decimals has only four more places than its dividend.
            case DIVIDE -> call.type() == Scalar.DECIMAL ? "({0} * 1.000000000000 / {1})" : "({0} / {1})";
            // Approximate numbers would be rounded half to even.
            case ROUND ->
                call.type().isApproximate()
                        ? "case when abs({0}) < 1E34 then round(cast({0} as decimal(65, 30)), {1}) else {0} end"
                        : "round({0}, {1})";
            case CONCAT -> "concat(" + arguments(call, ", ") + ")";
            // See the alternatives of a case.
            case COALESCE, NULLIF ->
                call.type() == Scalar.BOOLEAN
                        ? "cast(" + super.pattern(call, out) + " as signed)"
                        : super.pattern(call, out);
            case CURRENT_TIME -> "current_time(6)";
            case CURRENT_TIMESTAMP -> call.type() == Scalar.TIMESTAMP_WITH_ZONE ? "utc_timestamp(6)" : "now(6)";
            case WEEK -> "weekofyear({0})";
            case SECOND -> "(second({0}) + microsecond({0}) / 1E6)";
            case TUPLE -> "json_array(" + arguments(call, ", ") + ")";
            default -> super.pattern(call, out);
        };
    }

    @Override
    public String pattern(Sql.Aggregate aggregate) {
        if (aggregate.type() == Scalar.BOOLEAN) {
            return super.pattern(aggregate).replace("{0}", "cast({0} as signed)");
        }
        // The average of exact numbers has only four more places than they have.
        return aggregate.kind() == Sql.Aggregate.Kind.AVG
                ? super.pattern(aggregate).replace("{0}", "cast({0} as double)")
                : super.pattern(aggregate);
    }

    /** An empty escape means the backslash here, so another character is made to stand for itself alone. */
    @Override
    public String likeWithoutEscape() {
        return "{0} like replace({1}, '!', '!!') escape '!'";
    }
}
