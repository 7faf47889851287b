package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.SqlType;

/** PostgreSQL's catalog. What holds for a partition, or for a table that inherits, counts for its parent. */
final class PostgreSqlCatalog extends CatalogQueries {
    /** The planner takes a recursive query for thousands of rows and scans whole catalogs for it. An array it takes for a few. */
    private static final String FAMILY = "with recursive tree(oid) as (select c.oid from pg_class c"
            + " join pg_namespace n on n.oid = c.relnamespace where n.nspname = ? and c.relname = ?"
            + " union select h.inhrelid from pg_inherits h join tree f on f.oid = h.inhparent),"
            + " family(oid) as (select unnest(array(select oid from tree))) ";

    /** Whether the function {@code p} may touch tables. Those of the two extensions for random values do not. */
    static final String MAY_TOUCH_TABLES = "p.provolatile <> 'i' and p.pronamespace <> 'pg_catalog'::regnamespace"
            + " and coalesce(p.probin, '') !~ '/(uuid-ossp|pgcrypto)$'";

    /** The SQL of the function {@code p}. It is empty for the triggers in C that come with the server and stay in their row. */
    private static final String BODY =
            "case when p.prolang in (select oid from pg_language where lanname in ('plpgsql', 'sql'))"
                    + " then nullif(p.prosrc, '') when p.prosrc ~ '^(moddatetime$|tsvector_update_trigger|suppress_redundant_updates)'"
                    + " then '' end";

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

    /**
     * A key at the other end of which is a partition is given for the tables above that one too. The copies of a key that the
     * server makes for the partitions of the referring table are left out of the incoming ones.
     */
    @Override
    public BoundSql foreignKeys(String schema, String table, boolean incoming) {
        String near = incoming ? "k.confrelid" : "k.conrelid";
        String far = incoming ? "k.conrelid" : "k.confrelid";
        String own = "?::text, ?::text";
        String other = "n.nspname, c.relname";
        return withTexts(
                FAMILY + ", keys(oid, other) as (select k.oid, " + far + " from family f join pg_constraint k on "
                        + near
                        + " = f.oid where k.contype = 'f'"
                        + (incoming
                                ? " and not exists (select from pg_constraint o where o.oid = k.conparentid and o.conrelid <> k.conrelid)"
                                : "")
                        + " union select y.oid, h.inhparent from keys y join pg_inherits h on h.inhrelid = y.other)"
                        + " select k.oid::text, " + (incoming ? other : own) + ", a.attname, "
                        + (incoming ? own : other)
                        + ", t.attname, translate(k.confupdtype::text, 'crnad', '01234'), translate(k.confdeltype::text, 'crnad', '01234')"
                        + " from keys y join pg_constraint k on k.oid = y.oid join pg_class c on c.oid = y.other"
                        + " join pg_namespace n on n.oid = c.relnamespace"
                        + " cross join lateral unnest(k.conkey, k.confkey) with ordinality u(own, target, place)"
                        + " join pg_attribute a on a.attrelid = k.conrelid and a.attnum = u.own"
                        + " join pg_attribute t on t.attrelid = k.confrelid and t.attnum = u.target"
                        + " order by k.oid, c.oid, u.place",
                schema,
                table,
                schema,
                table);
    }

    @Override
    public BoundSql relatives(String schema, String table) {
        return about(
                schema,
                table,
                FAMILY + ", above(oid) as (select oid from family"
                        + " union select h.inhparent from pg_inherits h join above a on a.oid = h.inhrelid)"
                        + " select n.nspname, c.relname from above a join pg_class c on c.oid = a.oid"
                        + " join pg_namespace n on n.oid = c.relnamespace");
    }

    /**
     * The bits of {@code tgtype} are 1 for each row, 4 for insert, 8 for delete and 16 for update. An update that moves a row to
     * another partition is a delete and an insert. Before version 15, a partition's copy of a trigger is marked as internal.
     */
    @Override
    public BoundSql routines(String schema, String table) {
        return about(
                schema,
                table,
                FAMILY
                        + "select t.tgtype & 1, concat(case when t.tgtype & 4 <> 0 then 'I' end,"
                        + " case when t.tgtype & 16 <> 0 or c.relispartition then 'U' end,"
                        + " case when t.tgtype & 8 <> 0 then 'D' end), " + BODY
                        + " from family f join pg_class c on c.oid = f.oid join pg_trigger t on t.tgrelid = f.oid"
                        + " join pg_proc p on p.oid = t.tgfoid where not t.tgisinternal or t.tgconstraint = 0"
                        + " union select 0, translate(r.ev_type::text, '234', 'UID'), null"
                        + " from family f join pg_rewrite r on r.ev_class = f.oid"
                        + " union select 0, e.writes, " + BODY
                        + " from (select 'pg_attrdef'::regclass as class, a.oid, 'I' as writes"
                        + " from family f join pg_attrdef a on a.adrelid = f.oid"
                        + " union all select 'pg_constraint'::regclass, k.oid, 'IU'"
                        + " from family f join pg_constraint k on k.conrelid = f.oid and k.contype = 'c') e"
                        + " join pg_depend d on d.classid = e.class and d.objid = e.oid and d.refclassid = 'pg_proc'::regclass"
                        + " join pg_proc p on p.oid = d.refobjid where " + MAY_TOUCH_TABLES);
    }

    @Override
    public BoundSql functions(String name) {
        return withTexts(
                "select (p.provolatile = 'v')::int from pg_proc p where " + MAY_TOUCH_TABLES
                        + " and lower(p.proname) = ?",
                name);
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
