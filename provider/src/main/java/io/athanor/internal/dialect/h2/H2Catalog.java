package io.athanor.internal.dialect.h2;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.sql.BoundSql;

/** H2's catalog, whose own names are in upper case where names are not folded. */
final class H2Catalog extends CatalogQueries {

    /** A trigger is Java. A default or a check may have a subquery, or call a function. */
    @Override
    public BoundSql routines(String schema, String table) {
        return withTexts(
                "select 1, left(EVENT_MANIPULATION, 1), cast(null as varchar) from INFORMATION_SCHEMA.TRIGGERS"
                        + " where EVENT_OBJECT_SCHEMA = ? and EVENT_OBJECT_TABLE = ?"
                        + " union all select 0, 'I', COLUMN_DEFAULT from INFORMATION_SCHEMA.COLUMNS"
                        + " where TABLE_SCHEMA = ? and TABLE_NAME = ? and COLUMN_DEFAULT like '%(%'"
                        + " union all select 0, 'IU', c.CHECK_CLAUSE from INFORMATION_SCHEMA.TABLE_CONSTRAINTS t"
                        + " left join INFORMATION_SCHEMA.CHECK_CONSTRAINTS c"
                        + " on c.CONSTRAINT_SCHEMA = t.CONSTRAINT_SCHEMA and c.CONSTRAINT_NAME = t.CONSTRAINT_NAME"
                        + " where t.TABLE_SCHEMA = ? and t.TABLE_NAME = ? and t.CONSTRAINT_TYPE = 'CHECK'",
                schema, table, schema, table, schema, table);
    }

    @Override
    public BoundSql functions(String name) {
        return withTexts("select 1 from INFORMATION_SCHEMA.ROUTINES where lower(ROUTINE_NAME) = ?", name);
    }

    /** An assignment turns {@code on update} off. */
    @Override
    public BoundSql watchedColumns(String schema, String table) {
        return about(
                schema,
                table,
                "select COLUMN_NAME from INFORMATION_SCHEMA.COLUMNS where TABLE_SCHEMA = ? and TABLE_NAME = ?"
                        + " and COLUMN_ON_UPDATE is not null");
    }
}
