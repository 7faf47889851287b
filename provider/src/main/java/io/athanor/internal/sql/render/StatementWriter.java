package io.athanor.internal.sql.render;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import io.athanor.internal.sql.tree.SqlStatement;
import jakarta.persistence.criteria.Nulls;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Writes statements and subqueries clause by clause. */
final class StatementWriter {
    private final SqlWriter out;

    /** The table that an update or a delete writes. Not every database lets it have an alias. */
    private String target = "";

    /** The lock clause for the operands of a union that stands for a table. */
    private String innerLock = "";

    StatementWriter(SqlWriter out) {
        this.out = out;
    }

    String target() {
        return target;
    }

    void write(SqlStatement statement) {
        if (statement instanceof SqlQuery query) {
            query(query, false, false);
        } else if (statement instanceof SqlStatement.Locked locked) {
            Locking locking = out.grammar().locking();
            innerLock = locking.repeatsInDerivedTables() ? locking.clause(locked) : "";
            query(locked.query(), false, false);
            out.append(locking.clause(locked));
        } else if (statement instanceof SqlStatement.Change change) {
            update(change);
        } else {
            SqlStatement.Removal removal = (SqlStatement.Removal) statement;
            target = out.grammar().names().render(removal.table());
            out.append("delete from ").append(target);
            clause(" where ", removal.where());
        }
    }

    private void update(SqlStatement.Change change) {
        target = out.grammar().names().render(change.table());
        out.append("update ").append(target);
        String separator = " set ";
        for (SqlStatement.Assignment assignment : change.assignments()) {
            out.append(
                    separator + out.grammar().names().render(assignment.column().name()) + " = ");
            out.value(assignment.value(), assignment.column().type());
            separator = ", ";
        }
        clause(" where ", change.where());
    }

    /**
     * @param derived whether the query stands for a table
     * @param operand whether the query is an operand of a set operation
     */
    private void query(SqlQuery original, boolean derived, boolean operand) {
        SqlQuery query = out.grammar().clauses().query(original);
        boolean enclosed = operand
                && (query instanceof SqlQuery.Combination || !query.window().equals(SqlQuery.Window.ALL));
        // Some databases make a table of such an operand, whose columns must then differ in name.
        boolean named = derived || enclosed;
        out.append(enclosed ? "(" : "");
        boolean spelling = out.spellOut(false);
        if (query instanceof SqlQuery.Block block) {
            block(block, named, operand, spelling);
        } else {
            SqlQuery.Combination combination = (SqlQuery.Combination) query;
            String keyword =
                    " " + combination.kind().name().toLowerCase(Locale.ROOT) + (combination.all() ? " all " : " ");
            for (int i = 0; i < combination.operands().size(); i++) {
                out.append(i == 0 ? "" : keyword);
                boolean locked = named && !innerLock.isEmpty();
                out.append(locked ? "(" : "");
                query(combination.operands().get(i), named, true);
                out.append(locked ? innerLock + ")" : "");
            }
        }
        // The order of a distinct query has to name what is selected.
        out.aggregating(
                query instanceof SqlQuery.Block block && !block.distinct() ? hiddenKeys(block) : Set.of(),
                () -> window(query.window()));
        out.spellOut(spelling);
        out.append(enclosed ? ")" : "");
    }

    /**
     * Databases match a select item with a group by item by its text, and take no two markers for the same value; not
     * all of them match an {@code in}. So such a grouping is spelled out in all the clauses that may repeat it.
     */
    private void block(SqlQuery.Block block, boolean named, boolean operand, boolean spelling) {
        boolean grouped = spelling || (!block.groupBy().isEmpty() && out.needsSpelling(block.groupBy()));
        out.spellOut(grouped);
        Set<String> hidden = hiddenKeys(block);
        out.append(block.distinct() ? "select distinct " : "select ");
        for (int i = 0; i < block.columns().size(); i++) {
            Sql column = block.columns().get(i);
            boolean chosen = operand || column instanceof Sql.Subquery;
            out.append(i == 0 ? "" : ", ");
            out.aggregating(
                    hidden.isEmpty() || hidden.contains(out.textOf(column)) ? Set.of() : hidden,
                    () -> out.value(chosen ? out.grammar().casts().alternative(column) : column));
            out.append(named ? " as " + SqlFrom.Derived.column(i) : "");
        }
        out.spellOut(spelling);
        SqlFrom from = block.from();
        if (from == null) {
            out.append(out.grammar().clauses().noTable());
        } else {
            out.append(" from ");
            from(from);
        }
        clause(" where ", block.where());
        out.spellOut(grouped);
        out.append(block.groupBy().isEmpty() ? "" : " group by ").list(block.groupBy());
        out.aggregating(hidden, () -> clause(" having ", block.having()));
    }

    /** The texts of the keys that the database would not recognize in another clause, or inside an expression. */
    private Set<String> hiddenKeys(SqlQuery.Block block) {
        if (block.groupBy().isEmpty() || out.grammar().clauses().seesGroupedExpressions()) {
            return Set.of();
        }
        Set<String> texts = new HashSet<>();
        Set<Identifier> names = new HashSet<>();
        Set<Identifier> shared = new HashSet<>();
        for (Sql key : block.groupBy()) {
            if (key instanceof Sql.Column column && !names.add(column.name())) {
                shared.add(column.name());
            }
        }
        for (Sql key : block.groupBy()) {
            if (!(key instanceof Sql.Column column) || shared.contains(column.name())) {
                texts.add(out.textOf(key));
            }
        }
        return texts;
    }

    private void from(SqlFrom from) {
        if (from instanceof SqlFrom.Table table) {
            out.append(out.grammar().names().render(table.name()) + " " + table.alias());
        } else if (from instanceof SqlFrom.View view) {
            // It may end in a comment.
            out.append("(" + view.select().strip() + (view.select().contains("--") ? "\n) " : ") ") + view.alias());
        } else if (from instanceof SqlFrom.Derived derived) {
            out.append("(");
            query(derived.query(), true, false);
            out.append(") " + derived.alias());
        } else {
            join((SqlFrom.Joined) from);
        }
    }

    private void join(SqlFrom.Joined join) {
        boolean cross = join.kind() == SqlFrom.Kind.INNER && join.on().isTrue();
        boolean nested = join.right() instanceof SqlFrom.Joined;
        from(join.left());
        out.append(
                switch (join.kind()) {
                    case INNER -> cross ? " cross join " : " join ";
                    case LEFT -> " left join ";
                    case RIGHT -> " right join ";
                });
        out.append(nested ? "(" : "");
        from(join.right());
        out.append(nested ? ")" : "");
        if (!cross) {
            boolean outer = nested && join.kind() != SqlFrom.Kind.INNER;
            out.append(" on ").condition(outer ? out.grammar().clauses().nestedJoinCondition(join.on()) : join.on());
        }
    }

    private void window(SqlQuery.Window window) {
        String separator = " order by ";
        for (SqlQuery.Sort sort : window.orderBy()) {
            out.append(separator).operand(sort.value(), sort.value().type()).append(sort.descending() ? " desc" : "");
            out.append(sort.nulls() == Nulls.NONE ? "" : sort.nulls() == Nulls.FIRST ? " nulls first" : " nulls last");
            separator = ", ";
        }
        out.spellOut(false);
        out.page(window.offset(), window.limit());
    }

    private void clause(String keyword, SqlCondition condition) {
        if (!condition.isTrue()) {
            out.append(keyword).condition(condition);
        }
    }
}
