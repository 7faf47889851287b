package io.athanor.internal.dialect.derby;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.sql.BoundSql;

/** Derby's catalog. */
final class DerbyCatalog extends CatalogQueries {
    private static final String OF_TABLE = " join sys.systables t on t.tableid = g.tableid"
            + " join sys.sysschemas s on s.schemaid = t.schemaid where s.schemaname = ? and t.tablename = ?";

    @Override
    public BoundSql routines(String schema, String table) {
        return about(schema, table, "select 1, g.event, g.triggerdefinition from sys.systriggers g" + OF_TABLE);
    }

    /** A function cannot write. */
    @Override
    public BoundSql functions(String name) {
        return withTexts(
                "select 0 from sys.sysaliases where aliastype = 'F' and not systemalias and lower(alias) = ?", name);
    }

    /** SQL cannot read which columns a trigger names, so one that names any watches them all. */
    @Override
    public BoundSql watchedColumns(String schema, String table) {
        return about(
                schema,
                table,
                "select c.columnname from sys.systriggers g join sys.syscolumns c on c.referenceid = g.tableid"
                        + OF_TABLE + " and g.event = 'U' and g.referencedcolumns is not null");
    }
}
