package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.KeyedWork;
import io.athanor.internal.query.plan.Mutation;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.sql.render.SqlTemplate;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlQuery;
import io.athanor.internal.sql.tree.SqlStatement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles a bulk delete, which removes the entities from all their tables, and the collection rows that they own. */
final class DeleteTranslation {
    private DeleteTranslation() {}

    static Mutation plan(BulkTarget target) {
        List<OwnedTable> tables = new ArrayList<>(OwnedTable.allOf(target.type()));
        Collections.reverse(tables);
        Mutation direct = byConditions(target, tables);
        tables.forEach(table -> target.translation().tables().add(table.name()));
        return direct != null ? direct : byKeys(target, tables);
    }

    /** Null unless the first table, which is emptied last, is enough to tell which rows of the others must go. */
    private static @Nullable Mutation byConditions(BulkTarget target, List<OwnedTable> tables) {
        if (target.type().tables().isEmpty()
                || tables.stream()
                                .filter(table -> table.role() == OwnedTable.Role.FIRST)
                                .count()
                        > 1) {
            return null;
        }
        SqlSyntax syntax = target.translation().syntax();
        EntityTable first = target.type().tables().get(0);
        List<OwnedTable> others = tables.subList(0, tables.size() - 1);
        BulkTarget.Bound written = target.asWritten(first);
        if (written == null && others.isEmpty()) {
            OwnedTable only = tables.get(0);
            SqlCondition matches = target.contains(only.key(null), only.keySlots());
            return new Mutation.Statements(List.of(), syntax.template(new SqlStatement.Removal(first.name(), matches)));
        }
        boolean leads = JoinedTables.ownTable(target.type()).name().equals(first.name());
        if (written == null || (!others.isEmpty() && (written.scope().hasSubqueries() || !leads))) {
            return null;
        }
        List<SqlTemplate> preparations = new ArrayList<>();
        for (OwnedTable table : others) {
            SqlCondition matches = target.contains(table.key(null), table.keySlots());
            preparations.add(syntax.template(new SqlStatement.Removal(table.name(), matches)));
        }
        SqlStatement last =
                new SqlStatement.Removal(first.name(), written.scope().where(written.condition()));
        return new Mutation.Statements(preparations, syntax.template(last));
    }

    private static Mutation byKeys(BulkTarget target, List<OwnedTable> tables) {
        SqlSyntax syntax = target.translation().syntax();
        List<KeyedWork.Step> steps = new ArrayList<>();
        Set<Slot> keySlots = new LinkedHashSet<>();
        for (OwnedTable table : tables) {
            SqlCondition matches = Arguments.Keys.LIST.heldBy(table.key(null), table.keySlots());
            steps.add(table.step(new SqlStatement.Removal(table.name(), matches), syntax));
            keySlots.addAll(table.keySlots());
        }
        BulkTarget.Bound query = target.asQuery();
        SelectList list = new SelectList(true);
        EntityShape entity = EntityShapes.bare(query.scope(), list).partial(query.range(), keySlots);
        SqlQuery keys = query.scope().select(list.columns(), query.condition());
        SelectPlan plan = target.translation().step(keys, null);
        return new Mutation.ByKeys(plan, new KeyedWork(entity, steps));
    }
}
