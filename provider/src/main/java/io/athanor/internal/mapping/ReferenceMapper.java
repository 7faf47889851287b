package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Overlays;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.JoinSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ReferenceMapping.Role;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.MapsId;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Maps the owning side of a to-one: over join columns, a join table, or the primary key. */
final class ReferenceMapper {

    private ReferenceMapper() {}

    static ReferenceMapping map(Site site, Association association) {
        if (site.has(Column.class)) {
            throw site.fault("@Column does not apply to a relationship. Use @JoinColumn");
        }
        site.refuse("a to-one relationship", List.of(OrderColumn.class, OrderBy.class, CollectionTable.class));
        EntityDraft target = association.targetEntity(site);
        boolean inId = site.place().use() == Place.Use.KEY && site.place().entity() != null;
        JoinTable joinTable = joinTable(site);
        if (joinTable != null) {
            return overJoinTable(site, association, target, joinTable);
        }
        JoinSpec spec = joinColumns(site);
        if (!inId && spec.columns().isEmpty() && (site.has(PrimaryKeyJoinColumn.class) || site.has(MapsId.class))) {
            return overPrimaryKey(site, association, target);
        }
        if (inId && spec.columns().isEmpty() && site.has(PrimaryKeyJoinColumn.class)) {
            spec = JoinSpec.primaryKeyColumns(site.annotations());
        }
        KeyJoin join = inId ? KeyJoin.toId(target, spec, site.where()) : KeyJoin.to(target, spec, site.where());
        List<Slot> slots = join.addTo(site.place(), join.names(site.name()), !association.optional());
        if (!inId) {
            uniqueIfOneToOne(site, association, slots);
        }
        Role role = inId && !site.isId() && site.outer() == null ? Role.MAPS_ID : Role.FOREIGN_KEY;
        return new ReferenceMapping(association.relationship(site), target.type, slots, join.targetSlots(), role);
    }

    /** The join table in force, which an override may bring or take away. */
    static @Nullable JoinTable joinTable(Site site) {
        AssociationOverride override = site.overrides().here(AssociationOverride.class);
        if (override == null) {
            return site.annotations().get(JoinTable.class);
        }
        JoinTable table = override.joinTable();
        if (saysAnything(table)) {
            return table;
        }
        return override.joinColumns().length > 0 ? null : site.annotations().get(JoinTable.class);
    }

    /** An override that has no join table has an empty one in its place. */
    private static boolean saysAnything(JoinTable table) {
        int parts = table.joinColumns().length
                + table.inverseJoinColumns().length
                + table.uniqueConstraints().length
                + table.indexes().length
                + table.check().length;
        return parts > 0
                || !(table.name() + table.schema() + table.catalog() + table.comment() + table.options()).isEmpty()
                || table.foreignKey().value() != ConstraintMode.PROVIDER_DEFAULT
                || table.inverseForeignKey().value() != ConstraintMode.PROVIDER_DEFAULT;
    }

    static JoinSpec joinColumns(Site site) {
        AssociationOverride override = site.overrides().here(AssociationOverride.class);
        if (override == null) {
            return JoinSpec.joinColumns(site.annotations());
        }
        List<JoinColumn> columns = override.joinColumns().length > 0
                ? List.of(override.joinColumns())
                : site.annotations().all(JoinColumn.class);
        return JoinSpec.joinColumns(columns, override.foreignKey());
    }

    /** The table that a {@code @JoinTable} declares, or the default one. */
    static TableDraft declare(Site site, EntityDraft target, @Nullable JoinTable declared) {
        return declare(
                site,
                Naming.join(
                        site.entity().table.name().name(), target.table.name().name()),
                declared);
    }

    static TableDraft declare(Site site, Identifier fallback, @Nullable JoinTable declared) {
        UnitDraft unit = site.unit();
        Overlays.Defaults defaults = site.entity().description.defaults();
        if (declared == null) {
            return unit.schema.table(unit.names.qualify("", "", fallback, defaults));
        }
        TableDraft table = unit.schema.table(unit.names.qualify(
                declared.catalog(), declared.schema(), unit.names.or(declared.name(), fallback), defaults));
        table.declare(site.where(), declared.uniqueConstraints(), declared.indexes(), declared.options());
        table.annotate(declared.check(), declared.comment());
        return table;
    }

    private static ReferenceMapping overJoinTable(
            Site site, Association association, EntityDraft target, JoinTable declared) {
        if (site.place().entity() == null || site.place().use() == Place.Use.KEY) {
            throw site.fault(
                    "a relationship in an id or in an element collection cannot have a join table. Use @JoinColumn");
        }
        TableDraft table = declare(site, target, declared);
        JoinSpec toOwner = JoinSpec.joinColumns(List.of(declared.joinColumns()), declared.foreignKey());
        EntityTables.join(site.entity(), table, KeyJoin.toId(site.entity(), toOwner, site.where()), true);
        JoinSpec toTarget = JoinSpec.joinColumns(List.of(declared.inverseJoinColumns()), declared.inverseForeignKey());
        KeyJoin join = KeyJoin.to(target, toTarget, site.where());
        List<Slot> slots = join.addTo(site.place().on(table), join.names(site.name()), !association.optional());
        uniqueIfOneToOne(site, association, slots);
        return new ReferenceMapping(
                association.relationship(site), target.type, slots, join.targetSlots(), Role.FOREIGN_KEY);
    }

    private static ReferenceMapping overPrimaryKey(Site site, Association association, EntityDraft target) {
        JoinSpec spec = JoinSpec.primaryKeyColumns(site.annotations());
        KeyJoin join = KeyJoin.to(target, spec, site.where());
        List<Identifier> key = EntityTables.keyColumns(site.entity());
        if (key.size() != join.pairs().size() && spec.columns().isEmpty()) {
            throw site.fault("the ids of " + site.entity().type + " and " + target.type + " have different numbers of"
                    + " columns, so they cannot be joined on them. Use @JoinColumn");
        }
        List<Identifier> names = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        for (int i = 0; i < join.pairs().size(); i++) {
            ColumnSpec column = join.pairs().get(i).column();
            names.add(site.unit().names.or(column.name(), key.get(Math.min(i, key.size() - 1))));
            slots.add(site.place()
                    .add(column.readOnly(), join.define(i, names.get(i)), !association.optional(), site.where()));
        }
        if (!association.optional() || spec.asksForConstraint()) {
            join.constrain(site.entity().table, names);
        }
        return new ReferenceMapping(
                association.relationship(site), target.type, slots, join.targetSlots(), Role.SHARED_KEY);
    }

    private static void uniqueIfOneToOne(Site site, Association association, List<Slot> slots) {
        if (association.kind() == PersistentAttributeType.ONE_TO_ONE
                && slots.get(slots.size() - 1).insertable()) {
            site.unit().column(slots.get(0)).table().unique(EntityTables.columnsOf(slots));
        }
    }
}
