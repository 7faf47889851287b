package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.JoinSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a foreign key, each matched with the column of the target that it refers to. Where those are the
 * target's id, they are in the order of the id.
 */
record KeyJoin(EntityDraft target, JoinSpec spec, List<Pair> pairs, boolean byId, String where) {

    record Pair(ColumnSpec column, Slot targetSlot, Identifier targetColumn) {}

    static KeyJoin to(EntityDraft target, JoinSpec spec, String where) {
        List<Slot> id = IdentityMapper.identity(target).slots();
        List<Identifier> key = EntityTables.keyColumns(target);
        List<ColumnSpec> columns =
                spec.columns().isEmpty() ? Collections.nCopies(id.size(), ColumnSpec.DEFAULT) : spec.columns();
        List<Slot> unnamed = spec.columns().size() > 1
                ? byAttributeName(IdentityMapper.identity(target).value())
                : id;
        List<Pair> pairs = new ArrayList<>();
        Pair[] inIdOrder = new Pair[id.size()];
        for (int i = 0; i < columns.size(); i++) {
            ColumnSpec column = columns.get(i);
            int position = keyPosition(target, column.referenced());
            if (column.referenced().isBlank()) {
                if (columns.size() != id.size()) {
                    throw new MappingFault(
                            where,
                            "it has " + columns.size() + " join column(s), but the id of " + target.type
                                    + " has the columns " + key
                                    + ". Give one join column for each, with its referencedColumnName");
                }
                position = namesEachKeyColumn(target, columns)
                        ? keyPosition(target, column.name())
                        : id.indexOf(unnamed.get(i));
            }
            if (position >= 0) {
                inIdOrder[position] = new Pair(column, id.get(position), key.get(position));
                pairs.add(inIdOrder[position]);
            } else {
                Slot slot = slotOf(target, column.referenced(), where);
                pairs.add(new Pair(column, slot, slot.column()));
            }
        }
        boolean byId = pairs.size() == id.size() && !Arrays.asList(inIdOrder).contains(null);
        return new KeyJoin(target, spec, byId ? List.of(inIdOrder) : pairs, byId, where);
    }

    /** As {@link #to}, for columns that must hold the target's id. */
    static KeyJoin toId(EntityDraft target, JoinSpec spec, String where) {
        KeyJoin join = to(target, spec, where);
        if (!join.byId) {
            throw new MappingFault(
                    where,
                    "its join columns must refer to the id of " + target.type + ", which is in "
                            + EntityTables.keyColumns(target) + ". Correct referencedColumnName");
        }
        return join;
    }

    /** The order in which join columns that do not say what they refer to are matched, as Hibernate has it. */
    private static List<Slot> byAttributeName(ValueMapping id) {
        if (!(id instanceof EmbeddedMapping composite)) {
            return id.slots();
        }
        return composite.attributes().stream()
                .sorted(Comparator.comparing(Attribute::name))
                .flatMap(part -> byAttributeName((ValueMapping) part.mapping()).stream())
                .toList();
    }

    private static boolean namesEachKeyColumn(EntityDraft target, List<ColumnSpec> columns) {
        for (ColumnSpec column : columns) {
            if (keyPosition(target, column.name()) < 0) {
                return false;
            }
        }
        return true;
    }

    private static int keyPosition(EntityDraft target, String column) {
        for (EntityDraft each = target; each != null && !column.isBlank(); each = each.parent) {
            List<Identifier> key = EntityTables.keyColumns(each);
            for (int i = 0; i < key.size(); i++) {
                if (spells(column, key.get(i))) {
                    return i;
                }
            }
        }
        return -1;
    }

    static boolean spells(String name, Identifier column) {
        return Identifier.of(name).text().equalsIgnoreCase(column.text());
    }

    /** Maps the target's attributes, as far as it takes to find one with the column. */
    private static Slot slotOf(EntityDraft target, String column, String where) {
        List<String> known = new ArrayList<>();
        for (EntityDraft owner : target.ancestry()) {
            List<Site> sites = new ArrayList<>(owner.sites.values());
            // Values first: a relationship may itself be waiting for this one.
            sites.sort(Comparator.comparing(site -> site.has(ManyToOne.class) || site.has(OneToOne.class)));
            int seen = 0;
            for (Site site : sites) {
                AttributeMapper.once(site);
                for (; seen < owner.slots.size(); seen++) {
                    Slot slot = owner.slots.get(seen);
                    if (spells(column, slot.column())) {
                        return slot;
                    }
                    known.add(slot.column().text());
                }
            }
        }
        throw new MappingFault(
                where,
                "it refers to the column '" + column + "', which " + target.type
                        + " does not map. Correct referencedColumnName." + Nearest.suggestion(column, known));
    }

    List<Slot> targetSlots() {
        List<Slot> slots = new ArrayList<>();
        for (Pair pair : pairs) {
            slots.add(pair.targetSlot());
        }
        return List.copyOf(slots);
    }

    /** The standard's default names: a prefix, an underscore and the referenced column. */
    List<Identifier> names(@Nullable String prefix) {
        Naming names = target.unit.names;
        List<Identifier> all = new ArrayList<>();
        for (Pair pair : pairs) {
            Identifier referenced = pair.targetColumn();
            all.add(names.or(
                    pair.column().name(), prefix == null ? referenced : Naming.join(names.of(prefix), referenced)));
        }
        return all;
    }

    ColumnDefinition define(int position, Identifier name) {
        Pair pair = pairs.get(position);
        return pair.column()
                .defineLike(name, target.unit.column(pair.targetSlot()).definition());
    }

    /** Adds the slots and their constraint. */
    List<Slot> addTo(Place place, List<Identifier> names, boolean required) {
        List<Slot> slots = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            slots.add(place.add(pairs.get(i).column(), define(i, names.get(i)), required, where));
        }
        constrain(place.unit().column(slots.get(0)).table(), names);
        return List.copyOf(slots);
    }

    void constrain(TableDraft table, List<Identifier> columns) {
        if (!spec.wantsConstraint() || target.isScattered() || target.isView()) {
            return;
        }
        List<Identifier> referenced = new ArrayList<>();
        TableDraft targetTable = target.table;
        for (Pair pair : pairs) {
            referenced.add(pair.targetColumn());
            if (!byId && !target.hasTablePerClass()) {
                targetTable = target.unit.column(pair.targetSlot()).table();
            }
        }
        if (!byId) {
            targetTable.unique(referenced);
        }
        table.foreignKey(columns, targetTable.name(), referenced, spec.constraint());
    }
}
