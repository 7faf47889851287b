package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the queries and subqueries of one statement share. */
final class Translation {
    private final SqlSyntax syntax;
    private final Set<QualifiedName> tables = new LinkedHashSet<>();
    private int aliases;
    private @Nullable Set<Sql.Column> watched;

    Translation(SqlSyntax syntax) {
        this.syntax = syntax;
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
