package io.athanor.internal.dialect;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements behind generated ids. */
public abstract class IdQueries {
    protected final SqlSyntax syntax;

    protected IdQueries(SqlSyntax syntax) {
        this.syntax = syntax;
    }

    /** Selects up to {@code count} new values of a sequence, one a row, and at least one. */
    public abstract BoundSql nextValues(QualifiedName sequence, int count);

    /** Selects the step of a sequence. If there is no such sequence it gives no row, or fails. */
    public abstract BoundSql increment(QualifiedName sequence);

    /**
     * Selects, in ascending order, the ids that the next inserts into a table would get; null if this database cannot. It
     * draws nothing and gives no row unless the connection's catalog shows that an insert with such an id does the same as
     * one without.
     *
     * @param highest the largest id that the entity can hold
     */
    public @Nullable BoundSql nextIdentities(QualifiedName table, Identifier column, int count, long highest) {
        return null;
    }

    /** The insert, made to select these columns of its rows. */
    public final String returning(String insert, List<Identifier> columns) {
        return columns.stream().map(syntax::name).collect(Collectors.joining(", ", insert + " returning ", ""));
    }

    /** Adds the first parameter to the counter whose key is the second. */
    public final String advanceCounter(QualifiedName table, Identifier key, Identifier value) {
        String counter = syntax.name(value);
        return "update " + syntax.name(table) + " set " + counter + " = " + counter + " + ? where " + syntax.name(key)
                + " = ?";
    }

    public final String readCounter(QualifiedName table, Identifier key, Identifier value) {
        return "select " + syntax.name(value) + " from " + syntax.name(table) + " where " + syntax.name(key) + " = ?";
    }

    /** The schema as the catalog spells it, or null for the connection's own. */
    protected final @Nullable String storedSchema(QualifiedName name) {
        Identifier schema = name.schema();
        return schema == null ? null : syntax.storedName(schema);
    }

    /** A select with no table, once for each row of a table function that counts from its first argument to its second. */
    protected static BoundSql repeated(String select, String counter, int count) {
        return count == 1
                ? withTexts(select)
                : new BoundSql(
                        select + " from " + counter + "(1, ?)",
                        new SqlType[] {SqlType.Scalar.INTEGER},
                        new Object[] {count});
    }

    protected static BoundSql withTexts(String sql, @Nullable String... texts) {
        SqlType[] types = new SqlType[texts.length];
        Arrays.fill(types, SqlType.Scalar.VARCHAR);
        return new BoundSql(sql, types, texts);
    }
}
