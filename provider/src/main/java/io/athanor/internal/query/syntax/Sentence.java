package io.athanor.internal.query.syntax;

import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import jakarta.persistence.criteria.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole query, update or delete, with its names not yet resolved. */
public sealed interface Sentence {

    /** A sentence that has results. */
    sealed interface Query extends Sentence {
        Tail tail();

        Query with(Tail tail);
    }

    /** @param items none if there is no select clause */
    record Select(
            boolean distinct,
            List<Item> items,
            List<Declaration> from,
            @Nullable Term where,
            List<Term> groupBy,
            @Nullable Term having,
            Tail tail,
            int at)
            implements Query {
        @Override
        public Query with(Tail tail) {
            return new Select(distinct, items, from, where, groupBy, having, tail, at);
        }
    }

    record Combination(Query left, Statement.SetOperation.Kind kind, boolean all, Query right, Tail tail, int at)
            implements Query {
        @Override
        public Query with(Tail tail) {
            return new Combination(left, kind, all, right, tail, at);
        }
    }

    record Update(
            Declaration target,
            List<Assignment> assignments,
            @Nullable Term where) implements Sentence {}

    record Delete(Declaration target, @Nullable Term where) implements Sentence {}

    record Item(Term value, @Nullable String alias) {}

    /**
     * An item of a from clause.
     *
     * @param target an entity's name or a path
     * @param join null for an item that follows {@code from} or a comma
     */
    record Declaration(
            Term target,
            @Nullable String variable,
            Source.@Nullable JoinKind join,
            boolean fetch,
            @Nullable Term on) {}

    record Assignment(Term target, Term value) {}

    record Sort(Term value, boolean descending, Nulls nulls) {}

    /** What orders and cuts the results. */
    record Tail(
            List<Sort> orderBy,
            @Nullable Term limit,
            @Nullable Term offset) {
        public static final Tail NONE = new Tail(List.of(), null, null);

        public boolean isEmpty() {
            return orderBy.isEmpty() && limit == null && offset == null;
        }
    }
}
