package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Ordering;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves statements, clause by clause. */
final class Statements {
    private final Resolution resolution;
    private boolean aggregated;

    Statements(Resolution resolution) {
        this.resolution = resolution;
    }

    ResolvedQuery resolve(Sentence sentence) {
        Statement statement;
        List<@Nullable String> aliases = new ArrayList<>();
        Statement.Page page = Statement.Page.ALL;
        if (sentence instanceof Sentence.Query given) {
            Sentence.Query query = Implementors.expand(given, resolution.model());
            Statement.Query resolved = query(query, true, Statement.Page.ALL, true);
            if (aggregated && given instanceof Sentence.Select select && query instanceof Sentence.Combination) {
                throw Implementors.ungroupable(select.at());
            }
            List<Sentence.Item> items = SetOperations.firstOperand(given).items();
            for (int i = 0; i < Math.max(1, items.size()); i++) {
                aliases.add(items.isEmpty() ? null : items.get(i).alias());
            }
            page = page(query.tail());
            statement = MixedConverters.decoded(
                    resolved, aggregated, SetOperations.firstOperand(given).at());
        } else {
            resolution.openScope();
            statement =
                    sentence instanceof Sentence.Update update ? update(update) : delete((Sentence.Delete) sentence);
        }
        return new ResolvedQuery(
                statement,
                resolution.inputs().bindings(),
                aliases,
                page,
                aggregated,
                resolution.size(),
                Set.copyOf(resolution.functions()));
    }

    Statement.Query subquery(Sentence.Query query) {
        return nested(query, false);
    }

    /** The order of a query inside another counts only if it is cut. */
    private Statement.Query nested(Sentence.Query query, boolean results) {
        Statement.Page page = page(query.tail());
        return query(query, results, page, page.limit() != null || page.offset() != null);
    }

    /** @param results whether what it selects goes to the application, rather than to an enclosing query */
    private Statement.Query query(Sentence.Query query, boolean results, Statement.Page page, boolean ordered) {
        if (query instanceof Sentence.Select select) {
            resolution.descend(select.at());
            resolution.openScope();
            Statement.Query resolved = select(select, results, page, ordered);
            resolution.closeScope();
            resolution.ascend();
            return resolved;
        }
        Sentence.Combination combination = (Sentence.Combination) query;
        resolution.descend(combination.at());
        Statement.Query left = nested(combination.left(), results);
        Statement.Query right = nested(combination.right(), results);
        resolution.ascend();
        List<QueryType> types =
                SetOperations.commonTypes(left.selections(), right.selections(), resolution.typing(), combination.at());
        left = SetOperations.typed(left, types, resolution.typing());
        right = SetOperations.typed(right, types, resolution.typing());
        List<Ordering> orderBy = SetOperations.orderBy(combination, left.selections());
        return new Statement.SetOperation(
                left, combination.kind(), combination.all(), right, ordered ? orderBy : List.of(), page);
    }

    private Statement.Select select(Sentence.Select select, boolean results, Statement.Page page, boolean ordered) {
        Scope scope = resolution.scope();
        FromClause from = new FromClause(resolution);
        for (Sentence.Declaration declaration : select.from()) {
            from.declare(declaration);
        }
        Condition where = resolution.conditions().clause(select.where());

        scope.allowAggregates(true);
        List<Expression> selections = new ArrayList<>();
        List<Condition> guards = new ArrayList<>();
        for (Sentence.Item item : select.items()) {
            Expression selection = selection(item);
            if (!results && selection instanceof Expression.Construct) {
                throw new QueryFault(
                        item.value(), "A subquery cannot construct objects. Select the values themselves.");
            }
            if (selection instanceof Path && !resolution.paths().treatsOuterJoin(selection)) {
                resolution.paths().addGuards(selection, guards);
            }
            selections.add(selection);
        }
        if (selections.isEmpty()) {
            selections.add(from.soleRoot(select.at()));
        }
        if (!guards.isEmpty()) {
            where = Conditions.guarded(guards, where != null ? where : Conditions.TRUE);
        }
        declareResults(select.items(), selections);

        Condition having = resolution.conditions().clause(select.having());
        List<Ordering> orderBy = new ArrayList<>();
        for (Sentence.Sort sort : select.tail().orderBy()) {
            orderBy.add(new Ordering(key(sort.value(), selections), sort.descending(), sort.nulls()));
        }
        List<Expression> groupBy = new ArrayList<>();
        for (Term term : select.groupBy()) {
            // A name by itself may be an alias, as in order by. Anything larger is computed from single rows.
            scope.allowAggregates(term instanceof Term.Name);
            groupBy.add(key(term, selections));
        }
        aggregated |= results && scope.isAggregated();
        return new Statement.Select(
                select.distinct(),
                selections,
                from.sources(results ? selections : List.of()),
                where,
                groupBy,
                having,
                ordered ? orderBy : List.of(),
                page);
    }

    /** A selected collection stands for its elements. */
    Expression selection(Sentence.Item item) {
        Term term = item.value();
        Expression value = resolution.item(term);
        if (value.type() instanceof QueryType.Row) {
            throw new QueryFault(term, "Select each value by itself, with no parentheses around them.");
        }
        if (Paths.crossed(value) != null) {
            return resolution.paths().joined((Path) value, resolution.scope().sources(), term.at());
        }
        if (value instanceof Path.Treat treat && resolution.paths().treatsOuterJoin(treat)) {
            // Null for an entity of another class, as its attributes are.
            return new Expression.Case(
                    List.of(new Expression.Case.When(new Condition.IsA(treat.owner(), treat.subtype()), treat)),
                    null,
                    treat.type());
        }
        return term instanceof Term.Fragment && value instanceof Path.Get get && get.type() instanceof QueryType.Entity
                ? resolution.scope().leftJoin(get, null, () -> resolution.nextSource(term.at()))
                : value;
    }

    /** After all items are resolved, so that in {@code a.title as name, name} the second is still an attribute. */
    private void declareResults(List<Sentence.Item> items, List<Expression> values) {
        for (int i = 0; i < items.size(); i++) {
            Sentence.Item item = items.get(i);
            if (item.alias() != null && item.value().at() != Term.NOWHERE) {
                resolution
                        .scope()
                        .declareResult(item.alias(), values.get(i), item.value().at());
            }
            if (item.value() instanceof Term.New call && values.get(i) instanceof Expression.Construct construct) {
                declareResults(call.arguments(), construct.parts());
            }
        }
    }

    /** What to order or group by: a number is the position of a select item. */
    private Expression key(Term term, List<Expression> selections) {
        int position = ItemNames.byNumber(term, selections.size());
        if (position < 0) {
            return resolution.expressions().value(term);
        }
        if (selections.get(position) instanceof Expression.Construct) {
            throw new QueryFault(term, "A constructed object has no order. Name one of its parts.");
        }
        return resolution.repeat(selections.get(position), term.at());
    }

    private Statement.Page page(Sentence.Tail tail) {
        return tail.limit() == null && tail.offset() == null
                ? Statement.Page.ALL
                : new Statement.Page(count(tail.limit()), count(tail.offset()));
    }

    private @Nullable Expression count(@Nullable Term term) {
        if (term == null) {
            return null;
        }
        if (!(term instanceof Term.Input)
                && !(term instanceof Term.Constant given && given.value() instanceof Integer)) {
            throw new QueryFault(term, "Expected a whole number or a parameter.");
        }
        return Calls.argument(resolution, term, QueryType.INTEGER);
    }

    private Statement update(Sentence.Update update) {
        Source.Root target = new FromClause(resolution).target(update.target());
        if (target.entity().immutable()) {
            throw new QueryFault(
                    update.target().target(),
                    target.entity().name() + " is @Immutable, so it cannot be updated. Replace its rows instead.");
        }
        if (update.assignments().isEmpty()) {
            throw new QueryFault(Term.NOWHERE, "The update sets nothing. Call set() on it.");
        }
        List<Statement.Assignment> assignments = new ArrayList<>();
        Set<Attribute> assigned = new HashSet<>();
        for (Sentence.Assignment assignment : update.assignments()) {
            Path.Get attribute = assignable(assignment.target());
            if (!assigned.add(attribute.attribute())) {
                throw new QueryFault(assignment.target(), attribute.attribute() + " is set twice. Set it once.");
            }
            Expression value = resolution.expressions().value(assignment.value(), attribute.type());
            assignments.add(new Statement.Assignment(
                    attribute,
                    resolution
                            .typing()
                            .assigned(
                                    value, attribute.type(), assignment.value().at())));
        }
        return new Statement.Update(target, assignments, resolution.conditions().clause(update.where()));
    }

    private Path.Get assignable(Term term) {
        Path path = resolution.paths().path(term);
        Path owner =
                path instanceof Path.Get get && get.attribute().mapping() instanceof ValueMapping ? get.owner() : null;
        while (owner instanceof Path.Get get && get.type() instanceof QueryType.Embedded) {
            owner = get.owner();
        }
        if (!(owner instanceof Path.Variable)) {
            throw new QueryFault(
                    term,
                    "An update can only set what the entity itself stores: a basic or embedded attribute, or the owning"
                            + " side of a to-one.");
        }
        return (Path.Get) path;
    }

    private Statement delete(Sentence.Delete delete) {
        Source.Root target = new FromClause(resolution).target(delete.target());
        return new Statement.Delete(target, resolution.conditions().clause(delete.where()));
    }
}
