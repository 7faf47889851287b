package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.Lookup;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Formulas;
import io.athanor.internal.sql.render.Grammar;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One table of a from clause, with the tables that follow from it: those that have at most one row for each of its
 * rows, and were joined because an expression needed them.
 */
final class FromItem {
    private final Scope scope;
    private final @Nullable String alias;
    private final Supplier<SqlFrom> table;
    private final List<FromItem> followers = new ArrayList<>();
    private final List<List<Sql>> determinants = new ArrayList<>();
    private final Map<Slot, FromItem> lookups = new HashMap<>(0);
    private SqlFrom.Kind kind;
    private SqlCondition on = SqlCondition.always();
    private @Nullable FromItem leader;
    private boolean beforeRightJoin;

    /** How many of the followers the join's condition may refer to, so that they must be joined before it. */
    private int enclosed;

    /** @param table asked for once the whole query has been translated */
    FromItem(Scope scope, SqlFrom.Kind kind, @Nullable String alias, Supplier<SqlFrom> table) {
        this.scope = scope;
        this.kind = kind;
        this.alias = alias;
        this.table = table;
        scope.countTable();
    }

    static FromItem of(Scope scope, SqlFrom.Kind kind, QualifiedName name) {
        SqlFrom.Table table = scope.translation().table(name);
        return new FromItem(scope, kind, table.alias(), () -> table);
    }

    static FromItem of(Scope scope, SqlFrom.Kind kind, EntityTable table) {
        String select = table.view();
        if (select == null) {
            return of(scope, kind, table.name());
        }
        String alias = scope.translation().alias(table.name().name().text());
        return new FromItem(scope, kind, alias, () -> new SqlFrom.View(select, alias));
    }

    Scope scope() {
        return scope;
    }

    /** Null for the table that an update or a delete writes. */
    @Nullable
    String alias() {
        return alias;
    }

    Sql.Column column(Identifier name, SqlType type) {
        return scope.translation().column(alias, name, type);
    }

    /**
     * The value of a slot that belongs to this table.
     *
     * @param known gives the column of the row that a name in a formula stands for, or null
     */
    Sql value(Slot slot, Function<Identifier, @Nullable Sql> known) {
        String formula = slot.formula();
        if (formula != null) {
            Grammar grammar = scope.translation().syntax().grammar();
            Sql.Fragment fragment =
                    Formulas.parse(formula, slot.type(), grammar, known, name -> column(name, SqlType.Scalar.UNKNOWN));
            if (fragment.queries()) {
                scope.subquery().translation().readAnyTable();
            }
            return fragment;
        }
        Lookup lookup = slot.lookup();
        return lookup == null ? column(slot.column(), slot.type()) : lookedUp(slot, lookup);
    }

    /** Under a lock it is a subquery, as some databases would lock the joined row, which many others share. */
    private Sql lookedUp(Slot slot, Lookup lookup) {
        boolean joins = !scope.translation().locks();
        FromItem values = lookups.get(slot);
        if (values == null) {
            Scope owner = joins ? scope : scope.subquery();
            values = of(owner, SqlFrom.Kind.LEFT, lookup.table());
            List<Sql> id = List.of(column(slot.column(), SqlType.Scalar.BIGINT));
            SqlCondition match = SqlCondition.equal(
                    List.of(new Sql.Column(values.alias, lookup.idColumn(), SqlType.Scalar.BIGINT)), id);
            if (!joins) {
                owner.add(values);
                return new Sql.Subquery(
                        owner.select(List.of(values.column(lookup.valueColumn(), slot.type())), match), slot.type());
            }
            values.determinedBy(id);
            follow(values, match);
            lookups.put(slot, values);
        }
        return values.column(lookup.valueColumn(), slot.type());
    }

    void joinOn(SqlCondition condition) {
        on = condition;
        enclosed = followers.size();
    }

    void follow(FromItem follower, SqlCondition condition) {
        follower.joinOn(condition);
        follower.leader = this;
        followers.add(follower);
    }

    boolean hasFollowers() {
        return !followers.isEmpty();
    }

    /** Drops the rows that have no match here. */
    void makeInner() {
        kind = SqlFrom.Kind.INNER;
    }

    void precedeRightJoin() {
        beforeRightJoin = true;
    }

    /** Whether a row of the query may have no row of this table. */
    boolean isNullable() {
        return kind == SqlFrom.Kind.LEFT || beforeRightJoin || (leader != null && leader.isNullable());
    }

    /** Says that rows of the query which agree in these values have the same row of this table. */
    void determinedBy(List<Sql> values) {
        determinants.add(values);
    }

    /** Adds the aliases, here and among the followers, of the tables whose rows some values determine. */
    void addDetermined(Collection<Sql> known, Set<String> aliases) {
        Predicate<Sql> isKnown = value ->
                known.contains(value) || (value instanceof Sql.Column column && aliases.contains(column.alias()));
        if (alias != null
                && determinants.stream().anyMatch(values -> values.stream().allMatch(isKnown))) {
            aliases.add(alias);
        }
        followers.forEach(follower -> follower.addDetermined(known, aliases));
    }

    /**
     * Joins the table and its followers to what is before them, if anything is.
     *
     * @param outer whether they follow a table that is outer-joined, whose missing rows they must not drop
     */
    SqlFrom appendTo(@Nullable SqlFrom before, boolean outer) {
        SqlFrom from = table.get();
        for (FromItem follower : followers.subList(0, enclosed)) {
            from = follower.appendTo(from, false);
        }
        SqlFrom.Kind join = outer ? SqlFrom.Kind.LEFT : kind;
        if (before != null) {
            from = new SqlFrom.Joined(before, join, from, on);
        }
        for (FromItem follower : followers.subList(enclosed, followers.size())) {
            from = follower.appendTo(from, join == SqlFrom.Kind.LEFT);
        }
        return from;
    }
}
