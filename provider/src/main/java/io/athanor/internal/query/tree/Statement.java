package io.athanor.internal.query.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole query, update or delete. */
public sealed interface Statement {

    /** A statement that has results. */
    sealed interface Query extends Statement {
        /** For a set operation, those of its first operand. */
        List<Expression> selections();

        List<Ordering> orderBy();

        Page page();

        /** The type of the one select item, or a row of several. */
        default QueryType type() {
            List<Expression> selections = selections();
            return selections.size() == 1 ? selections.get(0).type() : new Expression.Row(selections).type();
        }
    }

    /**
     * The {@code limit} and {@code offset} that a subquery has: each an integer literal or parameter. Those of the
     * outermost query are not in the tree; they are given with each execution.
     */
    record Page(@Nullable Expression limit, @Nullable Expression offset) {
        public static final Page ALL = new Page(null, null);
    }

    /** @param from empty only in a subquery that has nothing but the variables of enclosing queries */
    record Select(
            boolean distinct,
            List<Expression> selections,
            List<Source> from,
            @Nullable Condition where,
            List<Expression> groupBy,
            @Nullable Condition having,
            List<Ordering> orderBy,
            Page page)
            implements Query {

        public Select(List<Expression> selections, List<Source> from, @Nullable Condition where, List<Ordering> order) {
            this(false, selections, from, where, List.of(), null, order, Page.ALL);
        }
    }

    /**
     * Two queries with as many select items, of matching types. Entities at one position are of one hierarchy, but may
     * be of different classes in it.
     *
     * @param orderBy each by an {@link Expression.Selected}
     */
    record SetOperation(Query left, Kind kind, boolean all, Query right, List<Ordering> orderBy, Page page)
            implements Query {
        public enum Kind {
            UNION,
            INTERSECT,
            EXCEPT
        }

        @Override
        public List<Expression> selections() {
            return left.selections();
        }
    }

    record Update(
            Source.Root target,
            List<Assignment> assignments,
            @Nullable Condition where) implements Statement {}

    /** @param target a basic, embedded or owning to-one attribute, reached through embedded values only */
    record Assignment(Path.Get target, Expression value) {}

    record Delete(Source.Root target, @Nullable Condition where) implements Statement {}
}
