package io.athanor.internal.sql.tree;

import io.athanor.internal.sql.SqlType;
import jakarta.persistence.criteria.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement or a subquery that has rows. */
public sealed interface SqlQuery extends SqlStatement {

    /** For a set operation, those of its first operand. */
    List<Sql> columns();

    Window window();

    SqlQuery with(Window window);

    /** The order of the rows, and which of them are wanted. */
    record Window(
            List<Sort> orderBy,
            @Nullable Sql offset,
            @Nullable Sql limit) {
        public static final Window ALL = new Window(List.of(), null, null);

        /** The page of an outermost query is given by the last two arguments. */
        public static final Sql OFFSET = new Sql.Parameter(-2, count -> count, SqlType.Scalar.INTEGER);

        public static final Sql LIMIT = new Sql.Parameter(-1, count -> count, SqlType.Scalar.INTEGER);

        public boolean isPaged() {
            return offset != null || limit != null;
        }
    }

    record Sort(Sql value, boolean descending, Nulls nulls) {}

    /** @param from null for a single row with no table */
    record Block(
            boolean distinct,
            List<Sql> columns,
            @Nullable SqlFrom from,
            SqlCondition where,
            List<Sql> groupBy,
            SqlCondition having,
            Window window)
            implements SqlQuery {

        public Block(List<Sql> columns, @Nullable SqlFrom from, SqlCondition where) {
            this(false, columns, from, where, List.of(), SqlCondition.always(), Window.ALL);
        }

        @Override
        public Block with(Window window) {
            return new Block(distinct, columns, from, where, groupBy, having, window);
        }
    }

    /** @param operands two or more, combined from the left */
    record Combination(Kind kind, boolean all, List<SqlQuery> operands, Window window) implements SqlQuery {
        public enum Kind {
            UNION,
            INTERSECT,
            EXCEPT
        }

        @Override
        public List<Sql> columns() {
            return operands.get(0).columns();
        }

        @Override
        public Combination with(Window window) {
            return new Combination(kind, all, operands, window);
        }
    }
}
