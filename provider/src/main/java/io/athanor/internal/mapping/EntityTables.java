package io.athanor.internal.mapping;

import io.athanor.annotations.View;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.table.JoinSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tables of an entity, and how the id ties them together. */
final class EntityTables {

    private EntityTables() {}

    static TableDraft primary(
            UnitDraft unit,
            ClassDescription entity,
            String entityName,
            @Nullable EntityDraft parent,
            InheritanceType strategy) {
        Table declared = entity.annotations().get(Table.class);
        QualifiedName name = declared == null
                ? unit.names.qualify("", "", unit.names.of(entityName), entity.defaults())
                : unit.names.qualify(
                        declared.catalog(),
                        declared.schema(),
                        unit.names.or(declared.name(), entityName),
                        entity.defaults());
        boolean named = declared != null && !declared.name().isBlank();
        boolean tablePerClass = strategy == InheritanceType.TABLE_PER_CLASS;
        boolean isView = parent == null ? entity.annotations().has(View.class) : parent.isView();
        TableDraft table;
        if (parent != null
                && !tablePerClass
                && (named
                        ? name.name().equals(parent.table.name().name())
                        : strategy == InheritanceType.SINGLE_TABLE)) {
            table = parent.table;
        } else if (isView || (tablePerClass && Modifier.isAbstract(entity.type().getModifiers()))) {
            table = new TableDraft(name, unit.names);
        } else {
            table = unit.schema.table(name);
        }
        if (parent != null && isView && table != parent.table) {
            unit.faults.add(
                    entity.toString(), "its hierarchy is over one view, so it cannot have a table. Use SINGLE_TABLE");
        } else if (parent != null && tablePerClass && table == parent.table) {
            unit.faults.add(
                    entity.toString(),
                    "it needs a table of its own, but " + name + " is that of " + parent.type
                            + ". Name another, or use SINGLE_TABLE");
        } else if (parent != null && tablePerClass) {
            table.inherit(parent.table);
        }
        if (declared != null) {
            table.declare(entity.toString(), declared.uniqueConstraints(), declared.indexes(), declared.options());
            table.annotate(declared.check(), declared.comment());
        }
        return table;
    }

    static void declareSecondary(EntityDraft entity) {
        Naming names = entity.unit.names;
        for (SecondaryTable declared : entity.description.annotations().all(SecondaryTable.class)) {
            TableDraft table = entity.unit.schema.table(names.qualify(
                    declared.catalog(), declared.schema(), names.of(declared.name()), entity.description.defaults()));
            table.declare(
                    entity.description.toString(),
                    declared.uniqueConstraints(),
                    declared.indexes(),
                    declared.options());
            table.annotate(declared.check(), declared.comment());
            entity.secondaryTables.put(declared, table);
        }
    }

    /** The columns that hold the id in the entity's own table. The first call adds them. */
    static List<Identifier> keyColumns(EntityDraft entity) {
        Identity identity = IdentityMapper.identity(entity);
        if (entity.parts.isEmpty()) {
            EntityDraft parent = entity.parent;
            if (parent == null) {
                List<Identifier> key = columnsOf(identity.slots());
                entity.table.primaryKey(key);
                entity.parts.add(new EntityDraft.Part(entity.table, key, false));
            } else if (!entity.hasTablePerClass() && entity.table != parent.table) {
                JoinSpec spec = JoinSpec.primaryKeyColumns(entity.description.annotations());
                join(entity, entity.table, KeyJoin.toId(parent, spec, entity.description.toString()), false);
            } else {
                entity.parts.add(new EntityDraft.Part(entity.table, keyColumns(parent), false));
            }
        }
        return entity.parts.get(0).keyColumns();
    }

    static void joinAll(EntityDraft entity) {
        keyColumns(entity);
        for (Map.Entry<SecondaryTable, TableDraft> secondary : entity.secondaryTables.entrySet()) {
            SecondaryTable declared = secondary.getKey();
            JoinSpec spec = JoinSpec.primaryKeyColumns(List.of(declared.pkJoinColumns()), declared.foreignKey());
            join(entity, secondary.getValue(), KeyJoin.toId(entity, spec, entity.description.toString()), true);
        }
    }

    /** Adds a table whose primary key is the entity's id. */
    static void join(EntityDraft entity, TableDraft table, KeyJoin join, boolean optional) {
        List<Identifier> key = join.names(null);
        for (int i = 0; i < key.size(); i++) {
            table.add(join.define(i, key.get(i)), false);
        }
        table.primaryKey(key);
        join.constrain(table, key);
        entity.parts.add(new EntityDraft.Part(table, key, optional));
    }

    static List<Identifier> columnsOf(List<Slot> slots) {
        List<Identifier> columns = new ArrayList<>();
        for (Slot slot : slots) {
            columns.add(slot.column());
        }
        return List.copyOf(columns);
    }

    /** Sorts the slots of a row, less those of the id, into the tables that hold them. */
    static List<EntityTable> of(EntityDraft entity, List<Slot> slots) {
        if (entity.hasTablePerClass() && entity.isAbstract()) {
            return List.of();
        }
        Map<TableDraft, List<Slot>> held = new HashMap<>();
        List<EntityDraft.Part> parts = new ArrayList<>();
        List<Slot> ownTable = new ArrayList<>();
        for (EntityDraft each : entity.ancestry()) {
            for (EntityDraft.Part part : each.parts) {
                boolean folded = entity.hasTablePerClass() && !part.optional();
                if (held.putIfAbsent(part.table(), folded ? ownTable : new ArrayList<>()) == null
                        && (!folded || each == entity)) {
                    parts.add(folded ? 0 : parts.size(), part);
                }
            }
        }
        for (Slot slot : slots) {
            held.getOrDefault(entity.unit.column(slot).table(), new ArrayList<>())
                    .add(slot);
        }
        View view = entity.root().description.annotations().get(View.class);
        List<EntityTable> tables = new ArrayList<>();
        for (EntityDraft.Part part : parts) {
            List<Slot> inTable = List.copyOf(Objects.requireNonNull(held.get(part.table())));
            tables.add(new EntityTable(
                    part.table().name(),
                    part.keyColumns(),
                    inTable,
                    part.optional(),
                    view == null || view.value().isBlank() || part.optional()
                            ? null
                            : view.value().strip()));
        }
        return List.copyOf(tables);
    }

    /** Reports each column that two attributes would write. */
    static void checkWriters(UnitDraft unit, QualifiedName table, List<Identifier> keyColumns, List<Slot> slots) {
        Map<Identifier, Slot> inserters = new HashMap<>();
        Map<Identifier, Slot> updaters = new HashMap<>();
        for (Slot slot : slots) {
            Slot rival = slot.insertable() ? inserters.putIfAbsent(slot.column(), slot) : null;
            if (rival == null && slot.updatable()) {
                rival = updaters.putIfAbsent(slot.column(), slot);
            }
            boolean inKey = (slot.insertable() || slot.updatable()) && keyColumns.contains(slot.column());
            if (rival != null || inKey) {
                unit.faults.add(
                        unit.column(slot).where(),
                        "its column " + table + "." + slot.column() + " is also written by "
                                + (rival == null ? "the id" : unit.column(rival).where())
                                + ". Give it another name, or mark one of the two insertable = false, updatable = false");
            }
        }
    }
}
