package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;

/** PostgreSQL's sequences, among them those behind identity and serial columns. */
final class PostgreSqlIds extends IdQueries {

    PostgreSqlIds(SqlSyntax syntax) {
        super(syntax);
    }

    @Override
    public BoundSql nextValues(QualifiedName sequence, int count) {
        return nextIdentities(syntax.name(sequence), count);
    }

    @Override
    public BoundSql nextIdentities(String sequence, int count) {
        return repeated("select nextval(" + syntax.literal(sequence) + ")", "generate_series", count);
    }

    @Override
    public BoundSql increment(QualifiedName sequence) {
        return withTexts("select seqincrement from pg_sequence where seqrelid = to_regclass(?)", syntax.name(sequence));
    }

    /** A column that is generated always, or that the user may not write, takes no id that was drawn before. */
    @Override
    public BoundSql identitySequence(QualifiedName table, Identifier column) {
        return withTexts(
                "select s.name from pg_attribute a,"
                        + " lateral (select pg_get_serial_sequence(a.attrelid::regclass::text, a.attname) as name offset 0) s"
                        + " where a.attrelid = to_regclass(?) and a.attname = ? and a.attidentity <> 'a'"
                        + " and has_column_privilege(a.attrelid, a.attnum, 'insert')"
                        + " and has_sequence_privilege(s.name, 'usage, update')",
                syntax.name(table),
                syntax.storedName(column));
    }
}
