package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Picks an entity's class from some columns of a result. */
public sealed interface ClassShape {

    record Column(int position, SqlType type) {}

    /** All that {@link #pick} may read. */
    List<Column> columns();

    /** Null if there is no entity, or its row is of no class. The class may be abstract. */
    @Nullable
    EntityType pick(Columns row);

    /** What the row has in place of a concrete class, and the cure: it goes on from "The Animal with id 7". */
    String fault(Columns row);

    /** By a code that the statement computes. */
    record Coded(Column code, Map<Object, EntityType> codes) implements ClassShape {
        @Override
        public List<Column> columns() {
            return List.of(code);
        }

        @Override
        public @Nullable EntityType pick(Columns row) {
            Object value = row.get(code.position(), code.type());
            return value == null ? null : codes.get(value instanceof String text ? text.stripTrailing() : value);
        }

        @Override
        public String fault(Columns row) {
            return "has a row in no table of a concrete class. Add the missing row, or delete the others.";
        }
    }

    /**
     * By the discriminators, from the topmost down.
     *
     * @param type a class that each entity is of
     * @param tables what picks among the classes above the topmost levels; null if there is a level at or above the type
     * @param levels the column of each, by the class at which it starts
     */
    record Levels(EntityType type, @Nullable ClassShape tables, Map<EntityType, Column> levels) implements ClassShape {
        @Override
        public List<Column> columns() {
            List<Column> columns = new ArrayList<>(levels.values());
            columns.addAll(tables == null ? List.of() : tables.columns());
            return columns;
        }

        @Override
        public @Nullable EntityType pick(Columns row) {
            EntityType known = tables == null ? type : tables.pick(row);
            Discriminator last = lastLevel(known, row);
            return last == null ? known : last.classOf(valueAt(last, row));
        }

        @Override
        public String fault(Columns row) {
            Discriminator last = lastLevel(tables == null ? type : tables.pick(row), row);
            if (last == null) {
                return Objects.requireNonNull(tables).fault(row);
            }
            Object value = valueAt(last, row);
            String place = last.slot().formula() != null
                    ? "the discriminator formula of " + last.owner()
                    : last.slot().toString();
            return "has " + (value == null ? "null" : "'" + value + "'") + " in " + place
                    + ", which stands for no concrete"
                    + " class. Give a subclass that value or @DiscriminatorValues(otherwise = true), or correct the row.";
        }

        /** The level that has the last word on an entity which is known to be of a class. */
        private @Nullable Discriminator lastLevel(@Nullable EntityType known, Columns row) {
            Discriminator level = topmost(known);
            for (int left = levels.size() - 1; level != null && left > 0; left--) {
                EntityType picked = level.classOf(valueAt(level, row));
                if (picked == null || picked.equals(level.owner()) || !levels.containsKey(picked)) {
                    break;
                }
                level = picked.discriminator();
            }
            return level;
        }

        private @Nullable Object valueAt(Discriminator level, Columns row) {
            Column column = Objects.requireNonNull(levels.get(level.owner()));
            return row.get(column.position(), column.type());
        }
    }

    /** The first level on the way from the root to a class, the class's own included. */
    static @Nullable Discriminator topmost(@Nullable EntityType type) {
        Discriminator topmost = null;
        for (EntityType each = type; each != null; each = each.supertype()) {
            topmost = each.discriminator() != null ? each.discriminator() : topmost;
        }
        return topmost;
    }

    /**
     * Picks among a class and those below it; null if the result has too little for that.
     *
     * @param columnOf gives the column of a discriminator's slot, or 0
     * @param byTables gives what picks among the classes that no discriminator covers, or null
     */
    static @Nullable ClassShape of(
            EntityType type, ToIntFunction<Slot> columnOf, Supplier<@Nullable ClassShape> byTables) {
        Map<EntityType, Column> levels = new HashMap<>();
        for (EntityType each : type.root().withDescendants()) {
            Discriminator level = each.discriminator();
            if (level != null && (each.isA(type) || type.isA(each))) {
                levels.put(
                        each,
                        new Column(
                                columnOf.applyAsInt(level.slot()), level.slot().type()));
            }
        }
        if (levels.values().stream().anyMatch(column -> column.position() == 0)) {
            return null;
        }
        if (topmost(type) != null) {
            return new Levels(type, null, levels);
        }
        ClassShape tables = byTables.get();
        return tables == null || levels.isEmpty() ? tables : new Levels(type, tables, levels);
    }
}
