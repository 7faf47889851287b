package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.plan.LockPlan;
import io.athanor.internal.query.plan.ResolvedValues;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.resolve.Filters;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.render.SqlTemplate;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the queries and subqueries of one statement share. */
final class Translation {
    private final SqlSyntax syntax;
    private final Set<QualifiedName> tables = new LinkedHashSet<>();
    private final Filters filters;
    private final boolean locks;
    private final Set<Object> filtersBeingApplied = new HashSet<>();
    private final Map<List<Object>, ReferenceMapping> narrowed = new HashMap<>();
    private final List<ResolvedValues.Question> questions = new ArrayList<>();
    private boolean readsAnyTable;
    private int aliases;
    private @Nullable Set<Sql.Column> watched;

    Translation(SqlSyntax syntax, Filters filters, boolean locks) {
        this.syntax = syntax;
        this.filters = filters;
        this.locks = locks;
    }

    /** One for another statement, which locks nothing. */
    Translation another() {
        return new Translation(syntax, filters, false);
    }

    Filters filters() {
        return filters;
    }

    Set<Object> filtersBeingApplied() {
        return filtersBeingApplied;
    }

    /** The references that stand for an any-reference to one class, by the two. */
    Map<List<Object>, ReferenceMapping> narrowed() {
        return narrowed;
    }

    /** Whether the statement locks what it joins. */
    boolean locks() {
        return locks;
    }

    /** Says that the statement has SQL of the user's whose tables are not known. */
    void readAnyTable() {
        readsAnyTable = true;
    }

    /** Has the values of a level that stand for some classes found at each execution, and returns their argument. */
    int ask(Discriminator level, Predicate<EntityType> wanted) {
        SqlTemplate values = syntax.template(Discriminators.valuesOf(level, another()));
        questions.add(new ResolvedValues.Question(level, values, wanted));
        return ResolvedValues.indexOf(questions.size() - 1);
    }

    ResolvedValues resolvedValues() {
        return new ResolvedValues(List.copyOf(questions));
    }

    /** The plan of the whole statement. */
    SelectPlan plan(SqlQuery query, List<Selection> selections, boolean repeatsResults, @Nullable LockPlan lockPlan) {
        return new SelectPlan(
                query, syntax, selections, repeatsResults, readsAnyTable ? null : tables, resolvedValues(), lockPlan);
    }

    /** The plan of a query that is a step of a bulk statement, and is given that statement's arguments. */
    SelectPlan step(SqlQuery query, @Nullable LockPlan lockPlan) {
        return new SelectPlan(query, syntax, List.of(), false, null, ResolvedValues.NONE, lockPlan);
    }

    SqlSyntax syntax() {
        return syntax;
    }

    Clauses clauses() {
        return syntax.grammar().clauses();
    }

    /** The tables that have been used so far. */
    Set<QualifiedName> tables() {
        return tables;
    }

    SqlFrom.Table table(QualifiedName name) {
        tables.add(name);
        return new SqlFrom.Table(name, alias(name.name().text()));
    }

    /** The first letter of a name, and a number. */
    String alias(String name) {
        char initial = Character.toLowerCase(name.charAt(0));
        return (initial >= 'a' && initial <= 'z' ? initial : 't') + Integer.toString(++aliases);
    }

    Sql.Column column(@Nullable String alias, Identifier name, SqlType type) {
        Sql.Column column = new Sql.Column(alias, name, type);
        if (watched != null) {
            watched.add(column);
        }
        return column;
    }

    /** Does some work, and adds the columns that it uses to a set instead of to the one that was being filled. */
    <T> T watching(@Nullable Set<Sql.Column> columns, Supplier<T> work) {
        Set<Sql.Column> before = watched;
        watched = columns;
        try {
            return work.get();
        } finally {
            watched = before;
        }
    }
}
