package io.athanor.internal.dialect;

import io.athanor.internal.sql.Delete;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.Update;
import io.athanor.internal.sql.Upsert;
import io.athanor.internal.sql.render.Grammar;
import io.athanor.internal.sql.render.NativeSql;
import io.athanor.internal.sql.render.RowStatements;
import io.athanor.internal.sql.render.SqlTemplate;
import io.athanor.internal.sql.tree.SqlStatement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one database spells SQL. It is the only way from a name or a statement to text. */
public final class SqlSyntax {
    private final Grammar grammar;
    private final RowStatements rows;

    public SqlSyntax(Grammar grammar) {
        this.grammar = grammar;
        this.rows = new RowStatements(grammar.names());
    }

    /** The parts, for those who must know what the database can do before they build a statement. */
    public Grammar grammar() {
        return grammar;
    }

    /** @throws IllegalArgumentException if the user's SQL is empty, or mixes kinds of parameter */
    public NativeSql parse(String sql) {
        return new NativeSql(sql, grammar);
    }

    public SqlTemplate template(SqlStatement statement) {
        return new SqlTemplate(statement, grammar);
    }

    /** The name as a statement has it: quoted only if the mapping says so, or the database would not take it bare. */
    public String name(Identifier name) {
        return grammar.names().render(name);
    }

    public String name(QualifiedName name) {
        return grammar.names().render(name);
    }

    /** The name as the database's catalog holds it, which is what JDBC's metadata methods take and give. */
    public String storedName(Identifier name) {
        return grammar.names().stored(name);
    }

    /** A string, a number, a boolean or null as a constant, escaped for this database. */
    public String literal(@Nullable Object stored) {
        return grammar.literals().render(stored);
    }

    public String render(Insert insert) {
        return rows.insert(insert, 1);
    }

    /** An insert that takes the values of several rows, one row after the other. */
    public String render(Insert insert, int rowCount) {
        return rows.insert(insert, rowCount);
    }

    public Upsert.Text render(Upsert upsert) {
        return grammar.upserts().render(upsert, grammar);
    }

    public String render(Update update) {
        return rows.update(update);
    }

    public String render(Delete delete) {
        return rows.delete(delete);
    }

    /** A query that locks so many rows of a table in the order of their keys, which are its parameters. */
    public String lock(QualifiedName table, List<Identifier> key, int rowCount) {
        return rows.lock(table, key, rowCount, grammar.locking());
    }
}
