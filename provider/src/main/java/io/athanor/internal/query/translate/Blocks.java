package io.athanor.internal.query.translate;

import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Ordering;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFunction;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Translates the clauses of one select around its select list, which differs between a query and a subquery. */
final class Blocks {
    private final Statement.Select select;
    private final Scope scope;
    private final SqlCondition where;
    private final Set<Sql> groupBy = new LinkedHashSet<>();
    private final List<SqlQuery.Sort> sorts = new ArrayList<>();
    private final Set<Sql.Column> used = new LinkedHashSet<>();
    private final boolean windowed;
    private boolean repeatsResults;
    private boolean distinctByGroups;

    /** @param windowed whether the rows are read a part at a time, so that Java could not drop the repeats among them */
    Blocks(Statement.Select select, Scope scope, boolean windowed) {
        this.windowed = windowed;
        this.select = select;
        this.scope = scope;
        Joins.addAll(select.from(), scope);
        this.where = Conditions.translate(select.where(), scope);
        for (Expression key : select.groupBy()) {
            List<Sql> values = Values.of(key, scope);
            scope.groupKeys().put(key, values);
            values.forEach(this::group);
        }
    }

    private void group(Sql value) {
        groupBy.add(passesForPosition(value) ? Sql.Call.of(SqlFunction.CAST, value.type(), value) : value);
    }

    /** Whether a database could take the value for the number of a select item. A driver may write a parameter out. */
    private static boolean passesForPosition(Sql value) {
        return (value instanceof Sql.Call call && call.function() == SqlFunction.NEGATE)
                ? passesForPosition(call.argument(0))
                : value instanceof Sql.Constant || value instanceof Sql.Parameter;
    }

    /** Whether a result may stand for several rows. It is known once the select list is. */
    boolean summarises() {
        return !groupBy.isEmpty() || select.having() != null || scope.hasAggregates();
    }

    /** Whether a distinct query had to select a sort key by which equal results may differ. */
    boolean repeatsResults() {
        return repeatsResults;
    }

    /**
     * @param ordered whether the order of the rows matters
     * @param selecting fills the select list
     */
    SqlQuery.Block finish(SelectList list, boolean ordered, Runnable selecting) {
        return finish(list, ordered, selecting, List::of);
    }

    /** @param lastSorts gives the sort keys to follow the query's own, once the select list is filled */
    SqlQuery.Block finish(
            SelectList list, boolean ordered, Runnable selecting, Supplier<List<SqlQuery.Sort>> lastSorts) {
        Supplier<SqlCondition> rest = () -> {
            selecting.run();
            if (ordered && !select.orderBy().isEmpty()) {
                Set<Sql> selected = new HashSet<>(select.distinct() ? list.columns() : List.of());
                select.orderBy().forEach(ordering -> sort(ordering, list, selected));
            }
            sorts.addAll(lastSorts.get());
            return Conditions.translate(select.having(), scope);
        };
        SqlCondition having =
                groupBy.isEmpty() ? rest.get() : scope.translation().watching(used, rest);
        // Whatever follows from a grouped key may be used, but most databases want to see it in the clause.
        groupBy.addAll(scope.determined(used, groupBy));
        if (distinctByGroups) {
            list.columns().forEach(this::group);
        }
        return new SqlQuery.Block(
                select.distinct() && !distinctByGroups,
                list.columns(),
                scope.from(),
                scope.where(where),
                List.copyOf(groupBy),
                having,
                window(sorts, select.page(), scope));
    }

    /** @param selected the list's columns, if the query is distinct and so can be ordered by no others */
    private void sort(Ordering ordering, SelectList list, Set<Sql> selected) {
        List<Integer> positions = ordering.value() instanceof Path ? null : list.positionsOf(ordering.value());
        if (positions != null) {
            positions.forEach(position -> sorts.add(sortAt(position, list.columns(), ordering)));
            return;
        }
        Set<Sql.Column> inputs = new HashSet<>();
        List<Sql> values = scope.translation().watching(inputs, () -> Values.operands(ordering.value(), scope));
        used.addAll(groupBy.isEmpty() ? Set.of() : inputs);
        for (Sql value : values) {
            if (passesForPosition(value)) {
                continue;
            }
            if (!select.distinct() || selected.contains(value)) {
                sorts.add(new SqlQuery.Sort(value, ordering.descending(), ordering.nulls()));
                continue;
            }
            boolean varies = summarises() || scope.determined(inputs, selected).size() < inputs.size();
            if (!summarises() && (list.isOperand() || (varies && windowed))) {
                sortByFirst(value, ordering);
            } else {
                repeatsResults |= varies;
                selected.add(value);
                sorts.add(sortAt(list.add(value), list.columns(), ordering));
            }
        }
    }

    /** Orders distinct results by a key that cannot be selected with them: each goes by the first of its values. */
    private void sortByFirst(Sql key, Ordering ordering) {
        distinctByGroups = true;
        Sql.Aggregate.Kind first = ordering.descending() ? Sql.Aggregate.Kind.MAX : Sql.Aggregate.Kind.MIN;
        sorts.add(new SqlQuery.Sort(
                new Sql.Aggregate(first, false, key, key.type()), ordering.descending(), ordering.nulls()));
    }

    /** An expression is named by its position, as a database cannot tell that two markers are the same. */
    private static SqlQuery.Sort sortAt(int position, List<Sql> columns, Ordering ordering) {
        Sql column = columns.get(position - 1);
        Sql key = column instanceof Sql.Column ? column : new Sql.Position(position, column.type());
        if (key.type().isLargeObject()) {
            key = column instanceof Sql.Column ? Sql.Call.of(SqlFunction.CONTENT, key.type(), key) : column;
        }
        return new SqlQuery.Sort(key, ordering.descending(), ordering.nulls());
    }

    /** @param positions for each select item, the columns by which it is ordered */
    static SqlQuery combine(
            Statement.SetOperation operation,
            SqlQuery left,
            SqlQuery right,
            List<List<Integer>> positions,
            Scope scope) {
        List<SqlQuery.Sort> sorts = new ArrayList<>();
        for (Ordering ordering : operation.orderBy()) {
            for (int position : positions.get(((Expression.Selected) ordering.value()).position())) {
                Sql key = new Sql.Position(
                        position, left.columns().get(position - 1).type());
                sorts.add(new SqlQuery.Sort(key, ordering.descending(), ordering.nulls()));
            }
        }
        SqlQuery.Combination.Kind kind =
                SqlQuery.Combination.Kind.valueOf(operation.kind().name());
        List<SqlQuery> operands = new ArrayList<>(List.of(left));
        if (left instanceof SqlQuery.Combination chain
                && chain.kind() == kind
                && chain.all() == operation.all()
                && chain.window().equals(SqlQuery.Window.ALL)) {
            operands = new ArrayList<>(chain.operands());
        }
        operands.add(right);
        return new SqlQuery.Combination(kind, operation.all(), operands, window(sorts, operation.page(), scope));
    }

    private static SqlQuery.Window window(List<SqlQuery.Sort> sorts, Statement.Page page, Scope scope) {
        Expression offset = page.offset();
        Expression limit = page.limit();
        return new SqlQuery.Window(
                sorts,
                offset == null ? null : Values.operand(offset, scope),
                limit == null ? null : Values.operand(limit, scope));
    }
}
