package io.athanor.internal.query.translate;

import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The from clause of one query or subquery, and what its variables stand for. */
final class Scope {
    private final Translation translation;
    private final @Nullable Scope outer;
    private final List<FromItem> items = new ArrayList<>();
    private final Map<Integer, Place> variables = new HashMap<>();
    private final Map<Integer, Row> collectionRows = new HashMap<>();
    private final Map<Place.Link, EntityRange> targets = new HashMap<>();
    private final Map<Place.Link, Joins.Joined> wholeCollections = new HashMap<>();
    private final List<SqlCondition> filters = new ArrayList<>();
    private final Map<Expression, List<Sql>> groupKeys = new IdentityHashMap<>(2);
    private @Nullable List<SqlCondition> joinFilters;
    private boolean copiesOuterVariables;
    private int outerUses;
    private int tableCount;
    private boolean aggregates;
    private Expression.@Nullable Aggregate distinctAggregate;
    private boolean subqueries;

    Scope(Translation translation) {
        this(translation, null);
    }

    private Scope(Translation translation, @Nullable Scope outer) {
        this.translation = translation;
        this.outer = outer;
    }

    Scope subquery() {
        subqueries = true;
        return new Scope(translation, this);
    }

    Translation translation() {
        return translation;
    }

    void add(FromItem item) {
        items.add(item);
    }

    /** Adds an item of the cross product. */
    EntityRange addRoot(EntityRange range) {
        items.add(range.item());
        require(range.restriction());
        return range;
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    /** @param collectionRow the row that has the index, if the variable is an element */
    void declare(int source, Place place, @Nullable Row collectionRow) {
        variables.put(source, place);
        if (collectionRow != null) {
            collectionRows.put(source, collectionRow);
        }
    }

    Place variable(int source) {
        Place place = variables.get(source);
        if (place != null) {
            return place;
        }
        Place enclosing = Objects.requireNonNull(outer).variable(source);
        if (copiesOuterVariables && !(enclosing instanceof Place.Value)) {
            return copy(source, enclosing);
        }
        outerUses++;
        return enclosing;
    }

    /** The same entity as a root of this scope, for the joins that cannot start from, or refer to, another's. */
    private Place copy(int source, Place entity) {
        EntityRange copy = EntityRange.over(Paths.entityOf(entity), this, SqlFrom.Kind.INNER);
        items.add(copy.item());
        filters.add(SqlCondition.equal(copy.key(), Paths.values(entity, this)));
        Place place = new Place.Entity(copy);
        variables.put(source, place);
        return place;
    }

    <T> T copyingOuterVariables(boolean copying, Supplier<T> work) {
        boolean before = copiesOuterVariables;
        copiesOuterVariables = copying;
        T result = work.get();
        copiesOuterVariables = before;
        return result;
    }

    Row collectionRow(int source) {
        Row row = collectionRows.get(source);
        if (row != null) {
            return row;
        }
        outerUses++;
        return Objects.requireNonNull(outer).collectionRow(source);
    }

    /** How often a variable of an enclosing query has been used. */
    int outerUses() {
        return outerUses;
    }

    /** The joins that give all the targets of a to-one of this scope's rows, and no others. */
    Map<Place.Link, EntityRange> targets() {
        return targets;
    }

    /** The same for collections. */
    Map<Place.Link, Joins.Joined> wholeCollections() {
        return wholeCollections;
    }

    /** What the query is grouped by. Translated again, a subquery in one would have other aliases, and not match. */
    Map<Expression, List<Sql>> groupKeys() {
        return groupKeys;
    }

    /** Adds to the condition of the join that is being translated, or else to the where clause. */
    void require(SqlCondition condition) {
        List<SqlCondition> conditions = joinFilters != null ? joinFilters : filters;
        if (!condition.isTrue() && !conditions.contains(condition)) {
            conditions.add(condition);
        }
    }

    boolean isInJoinCondition() {
        return joinFilters != null;
    }

    /** Translates the condition of a join, along with what it {@linkplain #require requires}. */
    SqlCondition joinCondition(Supplier<SqlCondition> translate) {
        List<SqlCondition> required = new ArrayList<>();
        List<SqlCondition> before = joinFilters;
        joinFilters = required;
        SqlCondition condition = translate.get();
        joinFilters = before;
        return condition.and(SqlCondition.allOf(required));
    }

    /** The same for a condition from outside the query, for which source 0 stands for something else meanwhile. */
    SqlCondition withSubject(Place subject, Row row, Supplier<SqlCondition> translate) {
        Place hidden = variables.put(0, subject);
        Row hiddenRow = collectionRows.put(0, row);
        SqlCondition condition = joinCondition(translate);
        variables.compute(0, (source, place) -> hidden);
        collectionRows.compute(0, (source, place) -> hiddenRow);
        return condition;
    }

    /** Takes the filters so far out of the where clause, where they would drop the rows that a right join adds. */
    SqlCondition beginRightJoin() {
        items.forEach(FromItem::precedeRightJoin);
        if (outerUses > 0) {
            return SqlCondition.always();
        }
        SqlCondition earlier = SqlCondition.allOf(filters);
        filters.clear();
        return earlier;
    }

    void countTable() {
        tableCount++;
    }

    int tableCount() {
        return tableCount;
    }

    void noteAggregate(Expression.Aggregate aggregate) {
        aggregates = true;
        if (aggregate.distinct() && !translation.clauses().takesSeveralDistinctAggregates()) {
            if (distinctAggregate != null && !distinctAggregate.equals(aggregate)) {
                throw new PersistenceException("This database takes only one aggregate with distinct in a query."
                        + " Compute each of the others in a subquery, or in a query of its own.");
            }
            distinctAggregate = aggregate;
        }
    }

    boolean hasAggregates() {
        return aggregates;
    }

    boolean hasSubqueries() {
        return subqueries;
    }

    /** Those of some columns that have one value in all the rows which agree in other values. */
    List<Sql> determined(Collection<Sql.Column> columns, Collection<Sql> by) {
        Set<String> aliases = new HashSet<>();
        items.forEach(item -> item.addDetermined(by, aliases));
        return columns.stream()
                .filter(column -> by.contains(column) || aliases.contains(column.alias()))
                .collect(Collectors.toList());
    }

    /** Call it, and {@link #where}, when nothing more is translated in this scope. */
    @Nullable
    SqlFrom from() {
        SqlFrom from = null;
        for (FromItem item : items) {
            from = item.appendTo(from, false);
        }
        return from;
    }

    SqlCondition where(SqlCondition condition) {
        return SqlCondition.allOf(filters).and(condition);
    }

    SqlQuery.Block select(List<Sql> columns, SqlCondition condition) {
        return new SqlQuery.Block(columns, from(), where(condition));
    }
}
