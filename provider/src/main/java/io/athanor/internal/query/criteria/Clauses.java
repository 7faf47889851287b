package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a query and a subquery have in common. */
final class Clauses {
    final Metamodel metamodel;
    final List<RootNode<?>> roots = new ArrayList<>();
    final List<FromNode<?, ?>> correlated = new ArrayList<>();
    boolean distinct;

    @Nullable
    Predicate where;

    List<Expression<?>> groupBy = List.of();

    @Nullable
    Predicate having;

    Clauses(Metamodel metamodel) {
        this.metamodel = metamodel;
    }

    <X> Root<X> from(Class<X> type) {
        RootNode<X> root = new RootNode<>(Place.root(metamodel, type));
        roots.add(root);
        return root;
    }

    void groupBy(@Nullable List<Expression<?>> grouping) {
        groupBy = grouping == null ? List.of() : List.copyOf(grouping);
    }

    Sentence.Select lower(Lowering lowering, List<Selection<?>> items, List<Order> orderBy) {
        List<Sentence.Declaration> from = new ArrayList<>();
        for (FromNode<?, ?> outer : correlated) {
            outer.declareJoins(lowering, from);
        }
        for (RootNode<?> root : roots) {
            from.add(root.declaration(lowering));
            root.declareJoins(lowering, from);
        }
        Term restriction = lowering.optional(where);
        List<Term> groups = new ArrayList<>();
        for (Expression<?> group : groupBy) {
            groups.add(lowering.recurring(group));
        }
        List<Sentence.Sort> sorts = new ArrayList<>();
        for (Order order : orderBy) {
            Term value = distinct ? lowering.recurring(order.getExpression()) : lowering.term(order.getExpression());
            sorts.add(new Sentence.Sort(value, !order.isAscending(), order.getNullPrecedence()));
        }
        return new Sentence.Select(
                distinct,
                CompoundNode.items(items, lowering),
                from,
                restriction,
                groups,
                lowering.optional(having),
                new Sentence.Tail(sorts, null, null),
                Term.NOWHERE);
    }
}
