package io.athanor.internal.jdbc;

import io.athanor.internal.sql.render.SqlEffects;
import java.util.List;

/** What the catalog says of the functions that the user has defined. A name is in lower case, and stands for any schema's. */
public final class UserFunctions {
    private UserFunctions() {}

    public static boolean mayWrite(String function, SqlRunner sql) {
        return named(function, sql).stream().anyMatch(row -> row[0].equals("1"));
    }

    /** Whether a piece of SQL calls one that may read or write tables. */
    public static boolean reachTablesFrom(String text, SqlRunner sql) {
        return SqlEffects.of(text, sql.database().dialect().syntax().grammar().natives()).calls().stream()
                .anyMatch(function -> !named(function, sql).isEmpty());
    }

    private static List<String[]> named(String function, SqlRunner sql) {
        return CatalogRows.of(sql.database().dialect().catalog().functions(function), sql);
    }
}
