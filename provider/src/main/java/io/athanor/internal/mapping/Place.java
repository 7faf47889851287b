package io.athanor.internal.mapping;

import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the columns of a value go, and on what terms.
 *
 * @param row takes the new slots
 * @param entity the entity whose row it is; null for the row of a collection table
 * @param table for columns that name no other
 * @param reusing whether a slot that the row already has for a column is used again, as by sibling collections
 */
record Place(UnitDraft unit, List<Slot> row, @Nullable EntityDraft entity, TableDraft table, Use use, boolean reusing) {

    /** What the columns are to the row. */
    enum Use {
        /** Those of an attribute. */
        PLAIN,
        /** Those of a value that may be absent as a whole, so that none of its parts is required. */
        OPTIONAL,
        /** Those that identify the row, and so are never null. */
        KEY,
        /** Those that another entity's collection keeps in the row. */
        SHADOW
    }

    /** The column behind a slot, and the attribute that asked for it. */
    record Column(TableDraft table, ColumnDefinition definition, String where) {}

    static Place in(EntityDraft entity) {
        return new Place(entity.unit, entity.slots, entity, entity.table, Use.PLAIN, false);
    }

    static Place shadowOf(EntityDraft entity) {
        return new Place(entity.unit, entity.shadowSlots, entity, entity.table, Use.SHADOW, false);
    }

    Place as(Use other) {
        return new Place(unit, row, entity, table, other, reusing);
    }

    Place on(TableDraft other) {
        return new Place(unit, row, entity, other, use, reusing);
    }

    Place reusing(boolean reuse) {
        return new Place(unit, row, entity, table, use, reuse);
    }

    /** The place of an embedded value's attributes. */
    Place embedded() {
        return use == Use.PLAIN ? as(Use.OPTIONAL) : this;
    }

    /** @param required whether the attribute must have a value, whatever its column annotation says */
    Slot add(ColumnSpec spec, ColumnDefinition definition, boolean required, String where) {
        return add(spec, definition, definition.type(), Slot.Traits.NONE, required, where);
    }

    /** @param type that of the slot's values, which for a lookup is not the column's */
    Slot add(
            ColumnSpec spec,
            ColumnDefinition definition,
            SqlType type,
            Slot.Traits traits,
            boolean required,
            String where) {
        TableDraft target = entity == null || spec.table().isBlank() ? table : entity.table(spec.table(), where);
        if (entity == null
                && !spec.table().isBlank()
                && !KeyJoin.spells(spec.table(), table.name().name())) {
            unit.faults.warn(
                    where,
                    "its column is in the collection's table " + table.name() + ", so table = \"" + spec.table()
                            + "\" has no effect. Remove that");
        }
        Identifier name = definition.name();
        for (Slot known : reusing ? row : List.<Slot>of()) {
            if (known.column().equals(name) && unit.column(known).table() == target) {
                return known;
            }
        }
        boolean isId = use == Use.KEY && entity != null;
        boolean sharedWithOtherClasses = entity != null && !isId && entity.shares(target);
        boolean notNull = switch (use) {
            case KEY -> true;
            case PLAIN -> required || !spec.nullable();
            case OPTIONAL -> !spec.nullable() && !sharedWithOtherClasses;
            case SHADOW -> !spec.nullable();
        };
        boolean lent = entity != null
                && target == entity.root().table
                && entity.root().lentKeyColumns.contains(name);
        if (entity != null && isId && !spec.insertable()) {
            entity.lentKeyColumns.add(name);
        }
        Slot slot = new Slot(
                name,
                type,
                !notNull || traits.databaseDefault(),
                isId || (spec.insertable() && !lent),
                !isId && spec.updatable() && !lent,
                traits);
        boolean borrows = use == Use.SHADOW || (!slot.insertable() && !slot.updatable());
        if (traits.formula() == null) {
            target.add(TableDraft.nullable(definition, !notNull || sharedWithOtherClasses), borrows);
        }
        target.checks(spec.sql().checks());
        if (spec.unique()) {
            target.unique(List.of(name));
        }
        row.add(slot);
        unit.register(slot, new Column(target, definition, where));
        return slot;
    }
}
