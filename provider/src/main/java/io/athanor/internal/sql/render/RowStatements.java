package io.athanor.internal.sql.render;

import io.athanor.internal.sql.Delete;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.KeyLookup;
import io.athanor.internal.sql.Match;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.Update;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Renders the statements that write one row at a time. */
public final class RowStatements {
    private final Names names;

    public RowStatements(Names names) {
        this.names = names;
    }

    /** An insert that takes the values of so many rows. */
    public String insert(Insert insert, int rows) {
        return "insert into " + names.render(insert.table()) + columnsAndValues(insert, rows);
    }

    String columnsAndValues(Insert insert, int rows) {
        StringJoiner columns = new StringJoiner(", ", " (", ")");
        StringJoiner row = new StringJoiner(", ", "(", ")");
        for (Identifier column : insert.columns()) {
            columns.add(names.render(column));
            row.add(value(column, insert.lookups()));
        }
        if (insert.columns().isEmpty()) {
            columns.add(names.render(Objects.requireNonNull(insert.generatedKey(), "An insert needs a column")));
            row.add("default");
        }
        return columns + " values " + String.join(", ", Collections.nCopies(rows, row.toString()));
    }

    String value(Identifier column, Map<Identifier, KeyLookup> lookups) {
        KeyLookup lookup = lookups.get(column);
        return lookup == null
                ? "?"
                : "(select " + names.render(lookup.idColumn()) + " from " + names.render(lookup.table())
                        + where(Match.allEqual(lookup.byColumns())) + ")";
    }

    public String update(Update update) {
        StringJoiner assignments = new StringJoiner(", ", " set ", "");
        for (Identifier column : update.columns()) {
            String name = names.render(column);
            String value = value(column, update.lookups());
            assignments.add(name + " = "
                    + (update.optional().contains(column)
                            ? "case when ? = 1 then " + value + " else " + name + " end"
                            : value));
        }
        return "update " + names.render(update.table()) + assignments + where(update.where());
    }

    public String delete(Delete delete) {
        return "delete from " + names.render(delete.table()) + where(delete.where());
    }

    /** A query that locks so many rows, whose keys are its parameters. */
    public String lock(QualifiedName table, List<Identifier> key, int rows, Locking locking) {
        String columns = key.stream().map(names::render).collect(Collectors.joining(", "));
        String one = key.stream()
                .map(column -> names.render(column) + " = ?")
                .collect(Collectors.joining(" and ", "(", ")"));
        String any = key.size() == 1
                ? columns + " in (" + String.join(", ", Collections.nCopies(rows, "?")) + ")"
                : String.join(" or ", Collections.nCopies(rows, one));
        return "select " + columns + " from " + names.render(table) + " where " + any + locking.beforeUpdate(columns);
    }

    private String where(List<Match> matches) {
        StringJoiner conditions = new StringJoiner(" and ", " where ", "").setEmptyValue("");
        for (Match match : matches) {
            String test = switch (match.test()) {
                case EQUAL -> " = ?";

                case IS_NULL -> " is null";
            };
            conditions.add(names.render(match.column()) + test);
        }
        return conditions.toString();
    }
}
