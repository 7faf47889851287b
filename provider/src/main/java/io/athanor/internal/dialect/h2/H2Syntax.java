package io.athanor.internal.dialect.h2;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.Casts;
import io.athanor.internal.sql.render.Form;
import io.athanor.internal.sql.render.Functions;
import io.athanor.internal.sql.render.Grammar;
import io.athanor.internal.sql.render.Literals;
import io.athanor.internal.sql.render.Locking;
import io.athanor.internal.sql.render.Names;
import io.athanor.internal.sql.render.Natives;
import io.athanor.internal.sql.render.SqlWriter;
import io.athanor.internal.sql.render.Upserts;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import java.util.List;

/** SQL as H2 takes it. */
public final class H2Syntax {
    private static final String RESERVED = """
            all and any array as asymmetric authorization between both case cast check constraint cross current_catalog
            current_date current_path current_role current_schema current_time current_timestamp current_user day
            default distinct else end except exists false fetch for foreign from full group groups having hour if ilike
            in inner intersect interval is join key leading left like limit localtime localtimestamp minus minute month
            natural not null offset on or order over partition primary qualify range regexp right row rownum rows
            second select session_user set some symmetric system_user table to top trailing true uescape union unique
            unknown user using value values when where window with year""";

    private H2Syntax() {}

    static SqlSyntax create(Names.Folding folding) {
        return new SqlSyntax(new Grammar(
                new Names('"', folding, RESERVED),
                new Literals(),
                new H2Casts(),
                new H2Functions(),
                new H2Lists(),
                new H2Clauses(),
                new Locking(),
                new Upserts(),
                new FunctionCalls()));
    }

    /** Without a size, H2's types drop the fractions of numbers and of seconds. */
    private static final class H2Casts extends Casts {
        @Override
        public String typeName(Form form) {
            if (!(form.type() instanceof Scalar type)) {
                return super.typeName(form);
            }
            return switch (type) {
                case DECIMAL ->
                    form.precision() == 0 ? "decfloat" : "numeric(" + form.precision() + ", " + form.scale() + ")";
                case TIME, TIMESTAMP, TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE ->
                    super.typeName(form).replaceFirst("^\\w+", "$0(9)");
                default -> super.typeName(form);
            };
        }
    }

    private static final class H2Functions extends Functions {
        @Override
        public String pattern(Sql.Call call, SqlWriter out) {
            return switch (call.function()) {
                case WEEK -> "extract(iso_week from {0})";
                case SECOND -> "(extract(second from {0}) + extract(nanosecond from {0}) / cast(1E9 as double))";
                default -> super.pattern(call, out);
            };
        }

        @Override
        public String pattern(Sql.Aggregate aggregate) {
            return wholeSum(aggregate, super.pattern(aggregate));
        }

        /** H2 looks the results of {@code = all} up in an index, and so finds no row where there are no results. */
        @Override
        public SqlCondition comparison(SqlCondition.Quantified test) {
            return test.all() && test.operator() == SqlCondition.Operator.EQUAL
                    ? new SqlCondition.Not(new SqlCondition.Quantified(
                            test.left(), SqlCondition.Operator.NOT_EQUAL, false, test.query()))
                    : test;
        }
    }

    /** H2 has only functions, whose one output is their value. */
    private static final class FunctionCalls extends Natives {
        @Override
        public String call(String name, List<Passing> parameters, boolean function) {
            return !parameters.isEmpty() && parameters.get(0) == Passing.OUT
                    ? "{? = call " + name + markers(parameters.size() - 1) + "}"
                    : super.call(name, parameters, function);
        }
    }
}
