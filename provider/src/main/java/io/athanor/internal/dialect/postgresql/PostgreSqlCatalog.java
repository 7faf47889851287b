package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.SqlType;

/** PostgreSQL's catalog. What holds for a partition, or for a table that inherits, counts for its parent. */
final class PostgreSqlCatalog extends CatalogQueries {
    private static final String FAMILY = "with recursive family(oid) as (select c.oid from pg_class c"
            + " join pg_namespace n on n.oid = c.relnamespace where n.nspname = ? and c.relname = ?"
            + " union select h.inhrelid from pg_inherits h join family f on f.oid = h.inhparent) ";

    @Override
    public BoundSql schemaOf(String tableInSql) {
        return new BoundSql(
                "select n.nspname from pg_class c join pg_namespace n on n.oid = c.relnamespace where c.oid = to_regclass(?)"
                        + " and n.nspname <> current_schema",
                new SqlType[] {SqlType.Scalar.VARCHAR},
                new Object[] {tableInSql});
    }

    /** The columns after {@code indnkeyatts} are only included. */
    @Override
    public BoundSql uniqueKeys(String schema, String table) {
        return about(
                schema,
                table,
                FAMILY
                        + "select i.indexrelid::text, a.attname, (i.indisunique and a.attnum = any(k.keys))::int,"
                        + " (i.indisunique and i.indexprs is null and i.indpred is null and not exists (select from pg_constraint c"
                        + " where c.conindid = i.indexrelid and c.contype <> 'f' and c.condeferred))::int"
                        + " from family f join pg_index i on i.indrelid = f.oid and (i.indisunique or i.indisexclusion)"
                        + " and not i.indisprimary"
                        + " cross join lateral (select (i.indkey::int2[])[0:i.indnkeyatts - 1] as keys) k"
                        + " left join pg_attribute a on a.attrelid = i.indrelid and (a.attnum = any(k.keys)"
                        + " or ((i.indexprs is not null or i.indpred is not null) and exists (select from pg_depend d"
                        + " where d.classid = 'pg_class'::regclass and d.objid = i.indexrelid"
                        + " and d.refobjid = a.attrelid and d.refobjsubid = a.attnum)))"
                        + " order by i.indexrelid, a.attnum");
    }

    /** The bits of {@code tgtype} are 1 for each row, 4 for insert and 16 for update. */
    @Override
    public BoundSql rowTriggers(String schema, String table) {
        return about(
                schema,
                table,
                FAMILY
                        + "select t.tgname from family f join pg_trigger t on t.tgrelid = f.oid"
                        + " where not t.tgisinternal and t.tgtype & 1 <> 0 and t.tgtype & 20 <> 0");
    }

    /** A trigger {@code of} a generated column fires with any column that it is computed from. */
    @Override
    public BoundSql watchedColumns(String schema, String table) {
        return about(
                schema,
                table,
                FAMILY
                        + "select a.attname from family f join pg_trigger t on t.tgrelid = f.oid"
                        + " join pg_attribute w on w.attrelid = f.oid and w.attnum = any(t.tgattr)"
                        + " join pg_attribute a on a.attrelid = f.oid and (a.attnum = w.attnum or w.attgenerated <> '')");
    }
}
