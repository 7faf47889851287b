package io.athanor.internal.dialect.derby;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.Functions;
import io.athanor.internal.sql.render.SqlWriter;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFunction;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Derby has few functions. Most of the others can be said with those. */
final class DerbyFunctions extends Functions {
    /** Up to this exponent a power is written as a product, which is exact. */
    private static final int MAX_FACTORS = 16;

    private static final int MAX_TERMS = 500;

    @Override
    public boolean has(SqlFunction function) {
        return function != SqlFunction.REPLACE;
    }

    @Override
    public void write(Sql.Call call, SqlWriter out) {
        if (call.function() == SqlFunction.REPLACE) {
            replace(call, out);
        } else if (call.function() == SqlFunction.CURRENT_TIMESTAMP && call.type() == Scalar.TIMESTAMP_WITH_ZONE) {
            out.append("cast(? as timestamp)");
            out.bind(List.of(call.type()), (arguments, values, at) -> values[at] = OffsetDateTime.now(ZoneOffset.UTC));
        } else if (call.function() == SqlFunction.ADD && terms(call) > MAX_TERMS) {
            out.append("(");
            part(call.argument(0), out);
            part(call.argument(1), out.append(" + "));
            out.append(")");
        } else {
            super.write(call, out);
        }
    }

    /** Derby compiles an expression to one method, which can be only so long. A subquery gets its own. */
    private static void part(Sql sum, SqlWriter out) {
        boolean apart = terms(sum) <= MAX_TERMS && terms(sum) > 1;
        out.append(apart ? "(select " : "").value(sum).append(apart ? " from sysibm.sysdummy1)" : "");
    }

    /** An aggregate counts for nothing, as it cannot move into a subquery. */
    private static int terms(Sql value) {
        if (value instanceof Sql.Call call && call.function() == SqlFunction.ADD) {
            return terms(call.argument(0)) + terms(call.argument(1));
        }
        return value instanceof Sql.Aggregate ? 0 : 1;
    }

    @Override
    public String pattern(Sql.Call call, SqlWriter out) {
        boolean decimal = call.type() == Scalar.DECIMAL;
        return switch (call.function()) {
            case QUOTIENT -> decimal ? "cast({0} / {1} as decimal(31, 0))" : "({0} / {1})";
            // A quotient has the places that its dividend's type leaves free, which may be none, or all.
            case DIVIDE -> decimal ? "(cast({0} as decimal(31, 15)) / {1})" : super.pattern(call, out);
            case MOD ->
                isIntegral(call.argument(0)) && isIntegral(call.argument(1))
                        ? "mod({0}, {1})"
                        : "({0} - cast({0} / {1} as decimal(31, 0)) * {1})";
            case FLOOR -> decimal ? whole(" - case when {0} < ") : super.pattern(call, out);
            case CEILING -> decimal ? whole(" + case when {0} > ") : super.pattern(call, out);
            // Derby's own shares its first argument between two places of the plan, and then loses track of it.
            case NULLIF -> "case when {0} = {1} then null else {0} end";
            // Derby takes it that a comparison fails where one of its columns is null, and so makes an outer join
            // an inner one. It does not look into a case.
            case COALESCE -> "case when 1 = 1 then " + super.pattern(call, out) + " end";
            case POWER -> power(call, out);
            case ROUND -> round(call, out);
            // A long result would be of a type that cannot be compared.
            case CONCAT ->
                call.arguments().stream().anyMatch(DerbyCasts::isLargeText)
                        ? super.pattern(call, out)
                        : "cast(" + arguments(call, " || ") + " as " + DerbyCasts.VARCHAR + ")";
            case SUBSTRING -> substring(call);
            case LEFT -> "case when {1} >= length({0}) then {0} else substr({0}, 1, {1}) end";
            case RIGHT ->
                "case when {1} >= length({0}) then {0} when {1} = 0 then substr({0}, 1, 0)"
                        + " else substr({0}, length({0}) - {1} + 1) end";
            case LENGTH -> "length({0})";
            case CURRENT_TIME -> "current_time";
            case CURRENT_TIMESTAMP -> "current_timestamp";
            case YEAR, MONTH, DAY, HOUR, MINUTE, SECOND ->
                call.function().name().toLowerCase(Locale.ROOT) + "({0})";
            case QUARTER -> "((month({0}) + 2) / 3)";
            case WEEK -> isoWeek();
            case TUPLE -> tuple(call, out);
            default -> super.pattern(call, out);
        };
    }

    /** Averages and sums have the type of what is added up, in which they would be truncated or overflow. */
    @Override
    public String pattern(Sql.Aggregate aggregate) {
        Sql argument = aggregate.argument();
        String widened = "{0}";
        if (aggregate.kind() == Sql.Aggregate.Kind.AVG) {
            widened = "cast({0} as double)";
        } else if (aggregate.kind() == Sql.Aggregate.Kind.SUM && argument != null && isIntegral(argument)) {
            widened = argument.type() == Scalar.BIGINT ? widened : "cast({0} as bigint)";
        }
        return super.pattern(aggregate).replace("{0}", widened);
    }

    /** Large strings cannot be compared, and a cast would compare only how they start. */
    @Override
    public SqlCondition comparison(SqlCondition.Compare comparison) {
        Sql left = comparison.left();
        Sql right = comparison.right();
        boolean equal = comparison.operator() == SqlCondition.Operator.EQUAL;
        if (!(DerbyCasts.isLargeText(left) || DerbyCasts.isLargeText(right))
                || !(equal || comparison.operator() == SqlCondition.Operator.NOT_EQUAL)) {
            return comparison;
        }
        SqlCondition same = SqlCondition.equal(
                List.of(length(left), Sql.Call.of(SqlFunction.LOCATE, Scalar.INTEGER, right, left)),
                List.of(length(right), Sql.Constant.of(1)));
        return equal ? same : new SqlCondition.Not(same);
    }

    @Override
    public boolean abbreviatesTestsOf(Sql value) {
        // To negate the test Derby would make several comparisons that share the expression, as it does for nullif.
        return !(value instanceof Sql.Call || value instanceof Sql.Case || value instanceof Sql.Subquery);
    }

    @Override
    public String likeWithoutEscape() {
        return "{0} like {1}";
    }

    private static Sql length(Sql string) {
        return Sql.Call.of(SqlFunction.LENGTH, Scalar.INTEGER, string);
    }

    private static void replace(Sql.Call call, SqlWriter out) {
        if (!call.arguments().stream()
                .allMatch(part -> part instanceof Sql.Constant || part instanceof Sql.Parameter)) {
            throw new PersistenceException("Derby has no replace function, so replace() of an attribute can only be a"
                    + " select item of its own there. To use it elsewhere, create such a function in the database and"
                    + " call it with function('replace', ...).");
        }
        out.append("cast(? as " + DerbyCasts.VARCHAR + ")");
        out.bind(List.of(Scalar.VARCHAR), (arguments, values, at) -> {
            @Nullable Object[] parts = new Object[call.arguments().size()];
            for (int i = 0; i < parts.length; i++) {
                Sql part = call.argument(i);
                parts[i] = part instanceof Sql.Parameter bound ? bound.value(arguments) : ((Sql.Constant) part).value();
            }
            values[at] = SqlFunction.replace(parts);
        });
    }

    /** Derby's own function fails for a range that goes past the end. */
    private static String substring(Sql.Call call) {
        String past = "case when {1} > length({0}) then cast('' as "
                + (DerbyCasts.isLargeText(call.argument(0)) ? "clob)" : "varchar(1))");
        return call.arguments().size() == 3
                ? past + " when {2} > length({0}) - {1} then substr({0}, {1}) else substr({0}, {1}, {2}) end"
                : past + " else substr({0}, {1}) end";
    }

    /** Derby's own functions go through a double, which loses digits. */
    private static String whole(String adjustment) {
        return "(cast({0} as decimal(31, 0))" + adjustment + "cast({0} as decimal(31, 0)) then 1 else 0 end)";
    }

    private static String power(Sql.Call call, SqlWriter out) {
        Sql exponent = call.argument(1);
        int factors = out.valueOf(
                exponent,
                value -> value instanceof Number number
                                && number.doubleValue() == number.intValue()
                                && number.intValue() <= MAX_FACTORS
                        ? Math.max(number.intValue(), 0)
                        : 0);
        if (factors > 0) {
            return "(cast({0} as double)" + " * {0}".repeat(factors - 1) + ")";
        }
        String magnitude = "exp({1} * ln(abs({0})))";
        if (isIntegral(call.argument(0)) && isIntegral(exponent)) {
            magnitude = "case when {1} > 0 then floor(" + magnitude + " + 0.5) else " + magnitude + " end";
        }
        return "case when {0} = 0 and {1} = 0 then 1E0 when {0} = 0 and {1} > 0 then 0E0"
                + " when {0} < 0 and {1} <> floor({1}) then sqrt({0})"
                + " else case when {0} < 0 and mod(cast({1} as bigint), 2) <> 0 then -1 else 1 end * " + magnitude
                + " end";
    }

    private static String round(Sql.Call call, SqlWriter out) {
        int places =
                out.valueOf(call.argument(1), value -> value instanceof Number n ? n.intValue() : Integer.MIN_VALUE);
        if (places < -DerbyCasts.MAX_DIGITS || places >= DerbyCasts.MAX_DIGITS) {
            String scale = "floor(exp(abs({1}) * ln(10)) + 0.5)";
            return "case when {1} >= 0 then sign({0}) * floor(abs({0}) * " + scale + " + 0.5) / " + scale
                    + " else sign({0}) * floor(abs({0}) / " + scale + " + 0.5) * " + scale + " end";
        }
        if (call.type().isApproximate()) {
            String scale = "1E" + Math.abs(places);
            return places >= 0
                    ? "(sign({0}) * floor(abs({0}) * " + scale + " + 0.5) / " + scale + ")"
                    : "(sign({0}) * floor(abs({0}) / " + scale + " + 0.5) * " + scale + ")";
        }
        // A cast truncates, so half a unit is added first.
        String nudged =
                "({0} + sign({0}) * " + BigDecimal.valueOf(5, places + 1).toPlainString() + ")";
        String unit = BigDecimal.valueOf(1, places).toPlainString();
        return places >= 0
                ? "cast(" + nudged + " as decimal(31, " + places + "))"
                : "(cast(" + nudged + " / " + unit + " as decimal(31, 0)) * " + unit + ")";
    }

    /** By arithmetic alone, as Derby's differences of dates depend on the time zone. */
    private static String isoWeek() {
        String leap = "(" + leapDays(0) + " - " + leapDays(1) + ")";
        String dayOfYear = "(275 * month({0}) / 9 - (2 - " + leap + ") * ((month({0}) + 9) / 12) + day({0}) - 30)";
        String week = "((9 + " + dayOfYear + " - mod(" + lastWeekday(1) + " + " + dayOfYear + " - 1, 7)) / 7)";
        return "case when " + week + " = 0 then " + weeks(1) + " when " + week + " = 53 and " + weeks(0)
                + " = 52 then 1 else " + week + " end";
    }

    private static String weeks(int yearsBack) {
        return "case when " + lastWeekday(yearsBack) + " = 4 or " + lastWeekday(yearsBack + 1)
                + " = 3 then 53 else 52 end";
    }

    /** The weekday of the 31st of December, with 0 for Sunday. */
    private static String lastWeekday(int yearsBack) {
        return "mod(year({0}) - " + yearsBack + " + " + leapDays(yearsBack) + ", 7)";
    }

    private static String leapDays(int yearsBack) {
        String year = yearsBack == 0 ? "year({0})" : "(year({0}) - " + yearsBack + ")";
        return "(" + year + " / 4 - " + year + " / 100 + " + year + " / 400)";
    }

    /** Each part as text after its length, so that no two tuples read the same. */
    private static String tuple(Sql.Call call, SqlWriter out) {
        StringJoiner parts = new StringJoiner(" || ", "cast(", " as " + DerbyCasts.VARCHAR + ")");
        for (int i = 0; i < call.arguments().size(); i++) {
            SqlType type = call.argument(i).type();
            if (type == Scalar.UUID || type.storedClass() == byte[].class) {
                throw new PersistenceException("Derby cannot count the distinct values of a composite key that has a"
                        + " binary or UUID part. Select the distinct values and count them instead.");
            }
            String text = out.grammar().casts().conversion(type, Scalar.VARCHAR).replace("{0}", "{" + i + "}");
            parts.add("coalesce(cast(length(" + text + ") as char(5)) || " + text + ", '-')");
        }
        return parts.toString();
    }

    private static boolean isIntegral(Sql value) {
        SqlType type = value.type();
        return type == Scalar.INTEGER || type == Scalar.BIGINT || type == Scalar.SMALLINT || type == Scalar.TINYINT;
    }
}
