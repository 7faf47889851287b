package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.sql.BoundSql;

/** MariaDB's catalog. */
final class MariaDbCatalog extends CatalogQueries {

    /** An index may take only the start of a column. */
    @Override
    public BoundSql uniqueKeys(String schema, String table) {
        return about(
                schema,
                table,
                "select index_name, column_name, sub_part is null, sub_part is null from information_schema.statistics"
                        + " where table_schema = ? and table_name = ? and non_unique = 0 and index_name <> 'PRIMARY'"
                        + " order by index_name, seq_in_index");
    }

    /** A default or a check cannot call a function of the user's. */
    @Override
    public BoundSql routines(String schema, String table) {
        return about(
                schema,
                table,
                "select 1, left(event_manipulation, 1), action_statement from information_schema.triggers"
                        + " where event_object_schema = ? and event_object_table = ?");
    }

    @Override
    public BoundSql functions(String name) {
        return withTexts(
                "select 1 from information_schema.routines where routine_type = 'FUNCTION' and lower(routine_name) = ?",
                name);
    }

    /** An assignment turns {@code on update} off, and takes a timestamp through a local time that may stand for two. */
    @Override
    public BoundSql watchedColumns(String schema, String table) {
        return about(
                schema,
                table,
                "select column_name from information_schema.columns where table_schema = ? and table_name = ?"
                        + " and (extra like '%on update%' or data_type = 'timestamp')");
    }
}
