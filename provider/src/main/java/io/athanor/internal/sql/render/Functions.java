package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFunction;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * How a database spells operators and functions, as patterns in which {@code {0}} stands for the first argument. These
 * are the standard's forms; a dialect overrides those in which it differs.
 */
public class Functions {

    /** Whether the database has the function, or an emulation of it. */
    public boolean has(SqlFunction function) {
        return true;
    }

    public void write(Sql.Call call, SqlWriter out) {
        out.pattern(pattern(call, out), call.arguments());
    }

    /** @param out for a pattern that depends on {@linkplain SqlWriter#valueOf the value} of an argument */
    public String pattern(Sql.Call call, SqlWriter out) {
        int count = call.arguments().size();
        String name = call.function().name().toLowerCase(Locale.ROOT);
        return switch (call.function()) {
            case ADD -> "({0} + {1})";
            case SUBTRACT -> "({0} - {1})";
            case MULTIPLY -> "({0} * {1})";
            case DIVIDE -> "({0} / {1})";
            case QUOTIENT -> call.type() == Scalar.DECIMAL ? "trunc({0} / {1})" : "({0} / {1})";
            case NEGATE -> "(- {0})";
            case CONCAT -> "(" + arguments(call, " || ") + ")";
            case SUBSTRING -> count == 2 ? "substring({0} from {1})" : "substring({0} from {1} for {2})";
            case TRIM_BOTH, TRIM_LEADING, TRIM_TRAILING ->
                "trim(" + name.substring("trim_".length()) + (count == 1 ? " from {0})" : " {1} from {0})");
            case CONTENT -> "{0}";
            case LENGTH -> "char_length({0})";
            case CAST -> out.grammar().casts().conversion(call.argument(0).type(), call.type());
            case CURRENT_DATE -> name;
            case CURRENT_TIME -> "localtime";
            case CURRENT_TIMESTAMP -> call.type() == Scalar.TIMESTAMP_WITH_ZONE ? name : "localtimestamp";
            case YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND -> "extract(" + name + " from {0})";
            case TUPLE -> "(" + arguments(call, ", ") + ")";
            case OCCURRENCE -> "row_number() over (partition by " + arguments(call, ", ") + ")";
            default -> name + "(" + arguments(call, ", ") + ")";
        };
    }

    public String pattern(Sql.Aggregate aggregate) {
        String name = aggregate.kind().name().toLowerCase(Locale.ROOT);
        return name + (aggregate.distinct() ? "(distinct " : "(") + (aggregate.argument() == null ? "*)" : "{0})");
    }

    /** Where the sum of big integers is a decimal, which would divide otherwise, this makes it one of them again. */
    protected static String wholeSum(Sql.Aggregate aggregate, String pattern) {
        boolean widened = aggregate.kind() == Sql.Aggregate.Kind.SUM
                && aggregate.argument() != null
                && aggregate.argument().type() == Scalar.BIGINT
                && aggregate.type() == Scalar.BIGINT;
        return widened ? "cast(" + pattern + " as bigint)" : pattern;
    }

    /** The comparison itself, or another kind of condition that means the same where the database cannot make it. */
    public SqlCondition comparison(SqlCondition.Compare comparison) {
        return comparison;
    }

    /** The same for a comparison with the results of a query. */
    public SqlCondition comparison(SqlCondition.Quantified comparison) {
        return comparison;
    }

    /** Whether a value can be tested by {@code in} and {@code between}, rather than by the comparisons that they stand for. */
    public boolean abbreviatesTestsOf(Sql value) {
        return true;
    }

    /** The pattern of a {@code like} in which no character escapes, for a {@code {1}} that may hold a backslash. */
    public String likeWithoutEscape() {
        return "{0} like {1} escape ''";
    }

    protected static String arguments(Sql.Call call, String separator) {
        StringJoiner all = new StringJoiner(separator);
        for (int i = 0; i < call.arguments().size(); i++) {
            all.add("{" + i + "}");
        }
        return all.toString();
    }
}
