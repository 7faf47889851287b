package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.Functions;
import io.athanor.internal.sql.render.SqlWriter;
import io.athanor.internal.sql.tree.Sql;

/** Where PostgreSQL's functions differ from the standard's. */
final class PostgreSqlFunctions extends Functions {

    @Override
    public String pattern(Sql.Call call, SqlWriter out) {
        boolean ranged = call.arguments().size() == 3;
        return switch (call.function()) {
            case QUOTIENT -> call.type() == Scalar.DECIMAL ? "div({0}, {1})" : super.pattern(call, out);
            // The column holds the object's number or the value itself, as the schema has it.
            case CONTENT ->
                call.type() == Scalar.JSON
                        ? "{0}"
                        : "case when pg_typeof({0}) = 'oid'::regtype then "
                                + (call.type() == Scalar.CLOB
                                        ? "convert_from(lo_get({0}::text::oid), 'UTF8') else {0}::text end"
                                        : "lo_get({0}::text::oid) else {0}::text::bytea end");
            case ROUND -> {
                String rounded = "round(cast({0} as numeric), cast({1} as integer))";
                yield call.type() == Scalar.DECIMAL || call.type() == Scalar.UNKNOWN
                        ? rounded
                        : out.grammar()
                                .casts()
                                .conversion(Scalar.DECIMAL, call.type())
                                .replace("{0}", rounded);
            }
            case MOD ->
                call.argument(0).type().isApproximate()
                                || call.argument(1).type().isApproximate()
                        ? "mod(cast({0} as numeric), cast({1} as numeric))"
                        : super.pattern(call, out);
            case LOCATE ->
                ranged
                        ? "case position({0} in substring({1} from {2})) when 0 then 0"
                                + " else position({0} in substring({1} from {2})) + {2} - 1 end"
                        : "position({0} in {1})";
            case SIGN, YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE ->
                "cast(" + super.pattern(call, out) + " as integer)";
            default -> super.pattern(call, out);
        };
    }

    @Override
    public String pattern(Sql.Aggregate aggregate) {
        boolean least = aggregate.kind() == Sql.Aggregate.Kind.MIN;
        if (least || aggregate.kind() == Sql.Aggregate.Kind.MAX) {
            if (aggregate.type() == Scalar.BOOLEAN) {
                return least ? "bool_and({0})" : "bool_or({0})";
            }
            if (aggregate.type() == Scalar.UUID) {
                return "cast(" + (least ? "min" : "max") + "(cast({0} as text) collate \"C\") as uuid)";
            }
        }
        return wholeSum(aggregate, super.pattern(aggregate));
    }
}
