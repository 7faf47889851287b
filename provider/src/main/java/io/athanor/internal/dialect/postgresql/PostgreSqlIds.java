package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;

/** PostgreSQL's sequences, among them those behind identity and serial columns. */
final class PostgreSqlIds extends IdQueries {
    /** How many ids a sequence must have left for a block to be drawn. */
    private static final int ROOM = 100_000;

    PostgreSqlIds(SqlSyntax syntax) {
        super(syntax);
    }

    @Override
    public BoundSql nextValues(QualifiedName sequence, int count) {
        return repeated("select nextval(" + syntax.literal(syntax.name(sequence)) + ")", "generate_series", count);
    }

    @Override
    public BoundSql increment(QualifiedName sequence) {
        return withTexts("select seqincrement from pg_sequence where seqrelid = to_regclass(?)", syntax.name(sequence));
    }

    /**
     * The column has to take its value from its own sequence and from nowhere else, and no trigger, rule or other default
     * may see the difference. Ids that are drawn and not used are lost, so near the sequence's end only one is drawn.
     */
    @Override
    public BoundSql nextIdentities(QualifiedName table, Identifier column, int count, long highest) {
        return new BoundSql(
                "select nextval(plain.seqrelid) from (select s.seqrelid from pg_class c"
                        + " join pg_attribute a on a.attrelid = c.oid"
                        + " join pg_depend d on d.refclassid = 'pg_class'::regclass and d.refobjid = c.oid"
                        + " and d.refobjsubid = a.attnum and d.classid = 'pg_class'::regclass and d.deptype in ('a', 'i')"
                        + " join pg_sequence s on s.seqrelid = d.objid"
                        + " where c.oid = to_regclass(?) and a.attname = ? and c.relkind = 'r' and not c.relhasrules"
                        + " and (a.attidentity = 'd' or exists (select from pg_attrdef f where f.adrelid = c.oid"
                        + " and f.adnum = a.attnum and pg_get_expr(f.adbin, c.oid)"
                        + " = format('nextval(%L::regclass)', s.seqrelid::regclass)))"
                        + " and not exists (select from pg_attrdef f where f.adrelid = c.oid"
                        + " and pg_get_expr(f.adbin, c.oid) ~ '(curr|last)val')"
                        + " and not exists (select from pg_depend u join pg_attrdef f on f.oid = u.objid"
                        + " where u.classid = 'pg_attrdef'::regclass and u.refclassid = 'pg_class'::regclass"
                        + " and u.refobjid = s.seqrelid and pg_get_expr(f.adbin, f.adrelid) ~ 'currval')"
                        + " and not exists (select from pg_attrdef f join pg_depend u on u.classid = 'pg_attrdef'::regclass"
                        + " and u.objid = f.oid and u.refclassid = 'pg_proc'::regclass join pg_proc p on p.oid = u.refobjid"
                        + " where f.adrelid = c.oid and " + PostgreSqlCatalog.MAY_TOUCH_TABLES + ")"
                        + " and not exists (select from pg_trigger t where t.tgrelid = c.oid"
                        + " and (not t.tgisinternal or t.tgconstraint = 0) and t.tgtype & 4 <> 0)"
                        + " and s.seqincrement > 0 and has_column_privilege(c.oid, a.attnum, 'insert')"
                        + " and case when not has_sequence_privilege(s.seqrelid, 'usage') then false when ? = 1 then true"
                        + " else pg_sequence_last_value(s.seqrelid) + " + ROOM + "::numeric * s.seqincrement"
                        + " < least(s.seqmax, ?, case when a.attlen > 0 then 2::numeric ^ (8 * a.attlen - 1) else 0 end) end"
                        + " limit 1) plain, generate_series(1, ?) order by 1",
                new SqlType[] {Scalar.VARCHAR, Scalar.VARCHAR, Scalar.INTEGER, Scalar.BIGINT, Scalar.INTEGER},
                new Object[] {syntax.name(table), syntax.storedName(column), count, highest, count});
    }
}
