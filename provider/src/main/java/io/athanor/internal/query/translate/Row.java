package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import java.util.ArrayList;
import java.util.List;

/** The row of an entity or of a collection, as a query sees it. */
interface Row {
    /** The value of a slot. Its table is joined if it was not. */
    Sql column(Slot slot);

    /** What the joins that start from this row follow. */
    FromItem item();

    default List<Sql> columns(List<Slot> slots) {
        List<Sql> columns = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            columns.add(column(slot));
        }
        return columns;
    }

    /** A row of a join table or a collection table. */
    record OfTable(FromItem item) implements Row {
        @Override
        public Sql column(Slot slot) {
            return item.value(slot, name -> null);
        }
    }

    /** As much of a target's row as the foreign key to it holds. */
    record OfForeignKey(Row owner, ReferenceMapping reference) implements Row {
        @Override
        public Sql column(Slot slot) {
            return owner.column(reference.slots().get(reference.targetSlots().indexOf(slot)));
        }

        @Override
        public FromItem item() {
            return owner.item();
        }
    }

    /** A row that is all null unless a condition holds: what a left join to an embedded value finds. */
    record Matched(Row row, SqlCondition condition) implements Row {
        @Override
        public Sql column(Slot slot) {
            return Sql.Case.when(condition, row.column(slot));
        }

        @Override
        public FromItem item() {
            return row.item();
        }
    }

    /** The row of an entity that is all null unless the entity is of a subclass. */
    record Narrowed(EntityRange range, EntityType subtype) implements Row {
        @Override
        public Sql column(Slot slot) {
            Sql column = range.column(slot);
            return Sql.Case.when(range.isA(subtype), column);
        }

        @Override
        public FromItem item() {
            return range.item();
        }
    }
}
