package io.athanor.internal.dialect.h2;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.sql.BoundSql;

/** H2's catalog, whose own names are in upper case where names are not folded. */
final class H2Catalog extends CatalogQueries {

    @Override
    public BoundSql rowTriggers(String schema, String table) {
        return about(
                schema,
                table,
                "select TRIGGER_NAME from INFORMATION_SCHEMA.TRIGGERS where EVENT_OBJECT_SCHEMA = ?"
                        + " and EVENT_OBJECT_TABLE = ? and EVENT_MANIPULATION <> 'DELETE'");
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
