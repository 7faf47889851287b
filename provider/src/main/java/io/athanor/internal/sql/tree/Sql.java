package io.athanor.internal.sql.tree;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An expression with one value. */
public sealed interface Sql
        permits SqlCondition,
                Sql.Column,
                Sql.Constant,
                Sql.Parameter,
                Sql.Call,
                Sql.NamedCall,
                Sql.Aggregate,
                Sql.Case,
                Sql.Subquery,
                Sql.Position,
                Sql.Fragment {

    SqlType type();

    /** @param alias of its table; null for the table that an update or a delete writes */
    record Column(@Nullable String alias, Identifier name, SqlType type) implements Sql {
        /** Written out because a record's own take milliseconds to link, which the first query would wait for. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Column that
                    && Objects.equals(alias, that.alias)
                    && name.equals(that.name)
                    && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * Objects.hashCode(alias) + name.hashCode();
        }
    }

    /** A stored value that is the same in each execution. It is bound where it has no safe spelling. */
    record Constant(@Nullable Object value, SqlType type) implements Sql {
        public static Constant of(int value) {
            return new Constant(value, SqlType.Scalar.INTEGER);
        }
    }

    /**
     * A value that follows from one of the arguments of an execution.
     *
     * @param index of the argument; a negative one counts from the end
     * @param toStored gives the stored value. It need not be of the type: a number may be compared with one of another
     */
    record Parameter(int index, Function<@Nullable Object, @Nullable Object> toStored, SqlType type) implements Sql {
        public @Nullable Object argument(@Nullable Object[] arguments) {
            return arguments[index < 0 ? arguments.length + index : index];
        }

        public @Nullable Object value(@Nullable Object[] arguments) {
            return toStored.apply(argument(arguments));
        }
    }

    record Call(SqlFunction function, List<Sql> arguments, SqlType type) implements Sql {
        public static Call of(SqlFunction function, SqlType type, Sql... arguments) {
            return new Call(function, List.of(arguments), type);
        }

        public Sql argument(int position) {
            return arguments.get(position);
        }
    }

    /** A function of the database that the user named. */
    record NamedCall(String name, List<Sql> arguments, SqlType type) implements Sql {}

    /** @param argument null to count rows */
    record Aggregate(Kind kind, boolean distinct, @Nullable Sql argument, SqlType type) implements Sql {
        public enum Kind {
            COUNT,
            SUM,
            AVG,
            MIN,
            MAX
        }
    }

    record Case(List<When> branches, @Nullable Sql otherwise, SqlType type) implements Sql {
        public record When(SqlCondition condition, Sql result) {}

        /** The result where the condition holds, and null elsewhere. */
        public static Case when(SqlCondition condition, Sql result) {
            return new Case(List.of(new When(condition, result)), null, result.type());
        }
    }

    record Subquery(SqlQuery query, SqlType type) implements Sql {}

    /** In an order by clause, the select item at a position, from 1. */
    record Position(int number, SqlType type) implements Sql {}

    /**
     * An expression in SQL that the user wrote.
     *
     * @param texts the pieces before, between and after the values
     * @param queries whether it has a subquery
     */
    record Fragment(List<String> texts, List<Sql> values, boolean queries, SqlType type) implements Sql {}
}
