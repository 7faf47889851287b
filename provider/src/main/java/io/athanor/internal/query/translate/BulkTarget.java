package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entities that an update or a delete is about. */
record BulkTarget(Source.Root root, @Nullable Condition where, Translation translation) {

    /** The target in a scope of its own, with the condition translated there. */
    record Bound(Scope scope, EntityRange range, SqlCondition condition) {}

    EntityType type() {
        return root.entity();
    }

    /** The target as the root of a query. */
    Bound asQuery() {
        Scope scope = new Scope(translation);
        return bind(scope, scope.addRoot(EntityRange.over(type(), scope, SqlFrom.Kind.INNER)));
    }

    /** The target as the table that a statement writes; null if telling its rows takes other tables too. */
    @Nullable
    Bound asWritten(EntityTable table) {
        Scope scope = new Scope(translation);
        EntityRange range = scope.addRoot(JoinedTables.written(table, type(), scope));
        Bound bound = bind(scope, range);
        boolean tellsClass = type().hierarchy().discriminator() != null
                || JoinedTables.ownTable(type()).name().equals(table.name());
        return tellsClass && !range.item().hasFollowers() ? bound : null;
    }

    private Bound bind(Scope scope, EntityRange range) {
        scope.declare(root.id(), new Place.Entity(range), null);
        return new Bound(scope, range, Conditions.translate(where, scope));
    }

    /** Whether some columns of the table that a statement writes hold what one of the targets has in some slots. */
    SqlCondition contains(List<Sql> columns, List<Slot> slots) {
        Bound query = asQuery();
        List<Sql> keys = query.range().columns(slots);
        if (keys.size() == 1) {
            return new SqlCondition.InQuery(columns.get(0), query.scope().select(keys, query.condition()));
        }
        SqlCondition match = SqlCondition.equal(keys, columns).and(query.condition());
        return new SqlCondition.Exists(query.scope().select(List.of(Sql.Constant.of(1)), match));
    }
}
