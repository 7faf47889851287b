package io.athanor.internal.sql.render;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.Upsert;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a database inserts a row or updates the one that is there. This is the standard's {@code merge}. */
public class Upserts {

    public Upsert.Text render(Upsert upsert, Grammar grammar) {
        Names names = grammar.names();
        RowStatements rows = new RowStatements(grammar.names());
        Insert insert = upsert.insert();
        String table = names.render(insert.table());
        List<Identifier> order = new ArrayList<>(upsert.keyColumns());
        order.addAll(upsert.updated());
        order.addAll(insert.columns());
        String match = upsert.keyColumns().stream()
                .map(key -> table + "." + names.render(key) + " = " + rows.value(key, insert.lookups()))
                .collect(Collectors.joining(" and "));
        String changes = assignments(upsert, names, column -> rows.value(column, insert.lookups()));
        String sql = "merge into " + table + " using " + grammar.clauses().oneRow() + " on " + match
                + (changes.isEmpty() ? "" : " when matched then update set " + changes)
                + " when not matched then insert" + rows.columnsAndValues(insert, 1);
        return new Upsert.Text(
                sql, order.stream().map(insert.columns()::indexOf).toList());
    }

    /** The insert itself, followed by what to do if its row is there. */
    protected static Upsert.Text insertOr(String clause, Upsert upsert, Grammar grammar) {
        List<Integer> all =
                IntStream.range(0, upsert.insert().columns().size()).boxed().toList();
        return new Upsert.Text(new RowStatements(grammar.names()).insert(upsert.insert(), 1) + clause, all);
    }

    /** Empty if no column is updated. */
    protected static String assignments(Upsert upsert, Names names, Function<Identifier, String> value) {
        StringJoiner all = new StringJoiner(", ");
        upsert.updated().forEach(column -> all.add(names.render(column) + " = " + value.apply(column)));
        Identifier counter = upsert.incremented();
        if (counter != null && !upsert.updated().isEmpty()) {
            String name = names.render(counter);
            all.add(name + " = " + names.render(upsert.insert().table()) + "." + name + " + 1");
        }
        return all.toString();
    }
}
