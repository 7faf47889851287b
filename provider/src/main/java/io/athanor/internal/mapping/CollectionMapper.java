package io.athanor.internal.mapping;

import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Partition;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.JoinSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.CollectionMapping.Layout;
import io.athanor.internal.model.CollectionMapping.Shape;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ReferenceMapping.Role;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.Identifier;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Convert;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays out one collection, once the rows of all entities are known. */
final class CollectionMapper {
    /** The row of a table that sibling collections split, and the attribute that its columns are named after. */
    record SharedRow(List<Slot> slots, String attribute) {}

    private final Site site;
    private final Association association;
    private final CollectionMapping collection;
    private final UnitDraft unit;
    private final EntityDraft owner;
    private final @Nullable Partition declaredPartition;
    private CollectionMapping.@Nullable Partition partition;
    private CollectionMapping.@Nullable Positions positions;
    private @Nullable AttributePath mappedBy;
    private @Nullable EntityType linkEntity;

    /** What default names of columns start with. */
    private String prefix;

    private CollectionMapper(Site site, CollectionMapping collection) {
        this.site = site;
        this.association = Objects.requireNonNull(Association.of(site));
        this.collection = collection;
        this.unit = site.unit();
        this.owner = site.entity();
        this.declaredPartition = site.annotations().get(Partition.class);
        this.prefix = site.name();
    }

    /** The mapping, as yet with no layout. */
    static CollectionMapping begin(Site site, Association association) {
        if (site.place().entity() == null || site.place().use() == Place.Use.SHADOW) {
            throw site.fault(
                    "an embeddable in a collection cannot hold a collection or a mappedBy relationship. Make the embeddable an entity");
        }
        Shape shape = CollectionShapes.of(site, association);
        CollectionMapping collection = new CollectionMapping(association.relationship(site), shape);
        site.entity().collections.put(collection, site);
        return collection;
    }

    /** Lays out an entity's owning collections, or else those that mirror another side, which must come after. */
    static void layOut(EntityDraft entity, boolean inverse) {
        for (Map.Entry<CollectionMapping, Site> each : entity.collections.entrySet()) {
            CollectionMapper mapper = new CollectionMapper(each.getValue(), each.getKey());
            try {
                if (mapper.association.isInverse() == inverse) {
                    Layout layout = mapper.layout();
                    StandardPlaces.check(each.getValue(), layout);
                    entity.layouts.put(each.getKey(), layout);
                    entity.features.put(
                            each.getKey(),
                            new CollectionMapping.Features(
                                    mapper.mappedBy,
                                    mapper.partition,
                                    mapper.positions,
                                    CollectionShapes.ownClass(each.getValue()),
                                    mapper.linkEntity));
                }
            } catch (MappingFault fault) {
                entity.unit.faults.add(fault);
                each.getValue().overrides().dismiss();
            }
        }
    }

    private Layout layout() {
        if (!collection.shape().isMap()) {
            site.refuse(
                    "a collection that is no Map",
                    List.of(KeyedBy.class, MapKey.class, MapKeyColumn.class, MapKeyJoinColumn.class));
        }
        if (association.kind() == PersistentAttributeType.ELEMENT_COLLECTION) {
            return ofValues();
        }
        site.refuse("a relationship", List.of(CollectionTable.class));
        EntityDraft target = association.targetEntity(site);
        if (association.isInverse()) {
            site.refuse(
                    "the mappedBy side, whose columns the other side declares",
                    List.of(JoinTable.class, JoinColumn.class));
            return mirror(target);
        }
        JoinTable joinTable = ReferenceMapper.joinTable(site);
        JoinSpec joinColumns = ReferenceMapper.joinColumns(site);
        if (joinTable != null || joinColumns.columns().isEmpty()) {
            return overJoinTable(target, joinTable);
        }
        if (association.kind() == PersistentAttributeType.MANY_TO_MANY) {
            throw site.fault("a many-to-many has no join column of its own. Move @JoinColumn into a @JoinTable");
        }
        KeyJoin join = KeyJoin.to(owner, joinColumns, site.where());
        Place place = Place.shadowOf(target).reusing(declaredPartition != null);
        return inElementRows(target, join.addTo(place, join.names(site.name()), false), join.targetSlots(), place);
    }

    /** A {@code @JoinTable} may stand for the collection table, since an override has no other way to name one. */
    private Layout ofValues() {
        CollectionTable declared = site.annotations().get(CollectionTable.class);
        if (declared != null) {
            site.refuse("a collection that has a @CollectionTable", List.of(JoinTable.class));
        }
        JoinTable joinTable = ReferenceMapper.joinTable(site);
        Identifier fallback = Naming.join(unit.names.of(owner.type.name()), unit.names.of(site.name()));
        JoinSpec spec = ReferenceMapper.joinColumns(site);
        if (joinTable != null || declared == null) {
            return ofValues(
                    ReferenceMapper.declare(site, fallback, joinTable),
                    joinTable == null ? spec : spec.under(joinTable.joinColumns(), joinTable.foreignKey()));
        }
        TableDraft table = unit.schema.table(unit.names.qualify(
                declared.catalog(),
                declared.schema(),
                unit.names.or(declared.name(), fallback),
                owner.description.defaults()));
        table.declare(site.where(), declared.uniqueConstraints(), declared.indexes(), declared.options());
        return ofValues(table, spec.under(declared.joinColumns(), declared.foreignKey()));
    }

    private Layout ofValues(TableDraft table, JoinSpec spec) {
        Place place = rowOf(table);
        KeyJoin join = KeyJoin.to(owner, spec, site.where());
        List<Slot> foreignKey = join.addTo(place, join.names(owner.type.name()), true);
        return inTable(place, foreignKey, join.targetSlots(), value(place.as(Place.Use.PLAIN)), null);
    }

    private Place rowOf(TableDraft table) {
        for (EntityDraft entity : unit.entities.values()) {
            linkEntity = linkEntity == null && entity.table == table ? entity.type : linkEntity;
        }
        SharedRow row = new SharedRow(new ArrayList<>(), site.name());
        if (declaredPartition != null) {
            row = Objects.requireNonNullElse(owner.partitionedTables.putIfAbsent(table, row), row);
        }
        prefix = row.attribute();
        return new Place(unit, row.slots(), null, table, Place.Use.KEY, declaredPartition != null);
    }

    private ValueMapping value(Place place) {
        JavaType type = association.targetType(site);
        Overrides overrides = collection.shape().isMap()
                ? site.overrides().under("value").then(site.overrides().except("key"))
                : site.overrides();
        Convert convert = overrides.here(Convert.class);
        if (convert == null && unit.is(Kind.ENTITY, type.raw())) {
            throw site.fault(
                    type + " is an entity, so it cannot be in an element collection. Use @OneToMany or @ManyToMany");
        }
        if (AttributeMapper.isEmbedded(site, type.raw(), convert)) {
            return AttributeMapper.embedded(site, type, overrides, place.embedded());
        }
        BasicType basic =
                unit.valueTypes.of(type, ValueTypes.Hints.ofValue(site.annotations(), convert, true), site.where());
        return BasicMapper.value(
                site, place, basic, ColumnSpec.of(BasicMapper.column(overrides, site.annotations())), prefix, false);
    }

    private Layout overJoinTable(EntityDraft target, @Nullable JoinTable declared) {
        TableDraft table = ReferenceMapper.declare(site, target, declared);
        Place place = rowOf(table);
        KeyJoin toOwner = KeyJoin.to(
                owner,
                declared == null
                        ? JoinSpec.DEFAULT
                        : JoinSpec.joinColumns(List.of(declared.joinColumns()), declared.foreignKey()),
                site.where());
        KeyJoin toTarget = KeyJoin.to(
                target,
                declared == null
                        ? JoinSpec.DEFAULT
                        : JoinSpec.joinColumns(List.of(declared.inverseJoinColumns()), declared.inverseForeignKey()),
                site.where());
        List<Slot> foreignKey = toOwner.addTo(place, toOwner.names(nameFromOtherSide(target)), true);
        List<Identifier> targetColumns = toTarget.names(prefix);
        for (Identifier column : table.columnsLinkedTo(target.table.name())) {
            if (declared == null
                    && !targetColumns.contains(column)
                    && !EntityTables.columnsOf(foreignKey).contains(column)) {
                throw site.fault("its default join table " + table.name()
                        + " is taken by another relationship. Name one of its own with @JoinTable");
            }
        }
        List<Slot> slots = toTarget.addTo(place, targetColumns, true);
        if (association.kind() == PersistentAttributeType.ONE_TO_MANY) {
            table.unique(targetColumns);
        }
        ReferenceMapping element = new ReferenceMapping(
                collection.relationship(), target.type, slots, toTarget.targetSlots(), Role.FOREIGN_KEY);
        return inTable(place, foreignKey, toOwner.targetSlots(), element, target);
    }

    /** What the target calls this relationship, or else the owner's entity name. */
    private String nameFromOtherSide(EntityDraft target) {
        for (EntityDraft each : target.ancestry()) {
            for (Site other : each.collections.values()) {
                Association theirs = Objects.requireNonNull(Association.of(other));
                if (theirs.mappedBy().equals(site.path())
                        && owner.type
                                .javaType()
                                .isAssignableFrom(theirs.targetType(other).raw())) {
                    return other.name();
                }
            }
        }
        return owner.type.name();
    }

    private Layout mirror(EntityDraft target) {
        mappedBy = Paths.toAttribute(site, "mappedBy", target, null, association.mappedBy());
        Mapping other = mappedBy.last().mapping();
        if (other instanceof ReferenceMapping reference && association.kind() != PersistentAttributeType.MANY_TO_MANY) {
            List<Slot> ownerSlots = ownerSlots(reference);
            TableDraft table = unit.column(reference.slots().get(0)).table();
            Place place = Place.shadowOf(target).reusing(declaredPartition != null);
            for (EntityDraft each : target.ancestry()) {
                for (EntityDraft.Part part : each.parts) {
                    place = part.optional() && part.table() == table ? place.on(table) : place;
                }
            }
            return inElementRows(target, reference.slots(), ownerSlots, place);
        }
        if (other instanceof CollectionMapping theirs
                && association.kind() == PersistentAttributeType.MANY_TO_MANY
                && theirs.relationship().kind() == PersistentAttributeType.MANY_TO_MANY) {
            return mirrorJoinTable(target, theirs);
        }
        if (other instanceof BasicMapping basic && association.kind() == PersistentAttributeType.ONE_TO_MANY) {
            throw site.fault(
                    "mappedBy names " + target.type + "." + association.mappedBy() + ", which is no relationship."
                            + " Make that a @ManyToOne, or replace mappedBy by @JoinColumn(name = \""
                            + basic.slot().column().text()
                            + "\", insertable = false, updatable = false)");
        }
        String wanted = switch (association.kind()) {
            case MANY_TO_MANY -> "@ManyToMany";
            case ONE_TO_MANY -> "@ManyToOne";
            default -> "@OneToOne";
        };
        throw site.fault(
                "mappedBy names " + target.type + "." + association.mappedBy() + ", which is not the owning side of"
                        + " this relationship. It must be a " + wanted + " without mappedBy");
    }

    /** The owner's slots that the other side refers to, also where it refers to another entity on the same table. */
    private List<Slot> ownerSlots(ReferenceMapping back) {
        EntityDraft referred = unit.target(back.javaType(), site);
        if (owner.type.isA(referred.type) || referred.type.isA(owner.type)) {
            return back.targetSlots();
        }
        List<Slot> id = IdentityMapper.identity(owner).slots();
        if (referred.table == owner.table
                && EntityTables.columnsOf(back.targetSlots()).equals(EntityTables.columnsOf(id))) {
            return id;
        }
        throw site.fault("mappedBy names '" + association.mappedBy() + "', which refers to " + referred.type
                + " and not to " + owner.type + ". Name the attribute that points back");
    }

    private Layout mirrorJoinTable(EntityDraft target, CollectionMapping theirs) {
        Layout layout = null;
        for (EntityDraft each : target.ancestry()) {
            Site declared = each.collections.get(theirs);
            if (declared != null
                    && Objects.requireNonNull(Association.of(declared)).isInverse()) {
                throw site.fault(
                        "both sides of the relationship have mappedBy. Remove it from the side that is to write the join table");
            }
            layout = declared == null ? layout : each.layouts.get(theirs);
            CollectionMapping.Features features = each.features.get(theirs);
            if (features != null) {
                partition = features.partition();
                linkEntity = features.linkEntity();
            }
        }
        if (layout == null) {
            throw MappingFault.consequence();
        }
        if (declaredPartition != null) {
            throw site.fault("this side has the rows of the side that it mirrors. Put @Partition there");
        }
        ReferenceMapping back = (ReferenceMapping) layout.element();
        List<Slot> ownerSlots = ownerSlots(back);
        if (collection.shape() == Shape.LIST || (collection.shape().isMap() && !ElementKeys.isDeclared(site))) {
            throw site.fault(
                    "only the owning side writes the join table, so this side cannot store positions or keys there."
                            + " Use @OrderBy or @MapKey, or move mappedBy to the other side");
        }
        ReferenceMapping element = new ReferenceMapping(
                collection.relationship(), target.type, layout.foreignKey(), layout.ownerSlots(), Role.FOREIGN_KEY);
        return finish(layout.table(), back.slots(), ownerSlots, element, null, target);
    }

    private Layout inElementRows(EntityDraft target, List<Slot> foreignKey, List<Slot> ownerSlots, Place place) {
        List<Slot> id = IdentityMapper.identity(target).slots();
        ReferenceMapping element =
                new ReferenceMapping(collection.relationship(), target.type, id, id, Role.FOREIGN_KEY);
        if (declaredPartition != null) {
            partition = Partitions.of(declaredPartition, target.allAttributes(), place, site.where());
        }
        return finish(
                null, foreignKey, ownerSlots, element, CollectionIndex.of(site, collection, place, prefix), target);
    }

    private Layout inTable(
            Place place,
            List<Slot> foreignKey,
            List<Slot> ownerSlots,
            ValueMapping element,
            @Nullable EntityDraft target) {
        if (site.outer() != null) {
            refuseSharedRows(place.table(), foreignKey);
        }
        if (declaredPartition != null) {
            partition = Partitions.of(declaredPartition, List.of(), place, site.where());
        }
        ValueMapping index = CollectionIndex.of(site, collection, place, prefix);
        boolean distinctEntities = target != null && collection.shape() != Shape.BAG;
        if (index != null || distinctEntities) {
            Set<Identifier> key = new LinkedHashSet<>(EntityTables.columnsOf(foreignKey));
            if (partition != null) {
                key.add(partition.slot().column());
            }
            key.addAll(EntityTables.columnsOf((index != null ? index : element).slots()));
            place.table().primaryKey(List.copyOf(key));
        }
        for (int i = 0; i < place.row().size(); i++) {
            Slot slot = place.row().get(i);
            if (prefix.equals(site.name())) {
                slot.place(i);
            } else if (slot.index() < 0) {
                throw site.fault("it shares the table " + place.table().name() + " with '" + prefix
                        + "', which has no column " + slot + ". Map both alike");
            }
        }
        EntityTables.checkWriters(unit, place.table().name(), List.of(), place.row());
        return finish(
                new CollectionMapping.Table(place.table().name(), List.copyOf(place.row())),
                foreignKey,
                ownerSlots,
                element,
                index,
                target);
    }

    /** Where an entity has one embeddable twice, each of the two collections would load the other's elements. */
    private void refuseSharedRows(TableDraft table, List<Slot> foreignKey) {
        for (EntityDraft each : owner.ancestry()) {
            for (Map.Entry<CollectionMapping, Site> other : each.collections.entrySet()) {
                Layout theirs = each.layouts.get(other.getKey());
                if (theirs != null
                        && theirs.table() != null
                        && theirs.table().name().equals(table.name())
                        && other.getValue()
                                .member()
                                .property()
                                .member()
                                .equals(site.member().property().member())
                        && EntityTables.columnsOf(theirs.foreignKey()).equals(EntityTables.columnsOf(foreignKey))) {
                    throw site.fault("its rows in " + table.name() + " could not be told from those of '"
                            + other.getValue().path() + "'. Give one of them another table, with @AssociationOverride"
                            + " and its joinTable");
                }
            }
        }
    }

    private Layout finish(
            CollectionMapping.@Nullable Table table,
            List<Slot> foreignKey,
            List<Slot> ownerSlots,
            ValueMapping element,
            @Nullable ValueMapping index,
            @Nullable EntityDraft target) {
        ElementKey key = collection.shape().isMap() && index == null ? ElementKeys.of(site, element, target) : null;
        positions = CollectionShapes.positions(site, element, target);
        List<CollectionMapping.Order> order = positions == null
                ? Paths.orderBy(site, element, target)
                : List.of(new CollectionMapping.Order(
                        new AttributePath(List.of(positions.attribute())),
                        CollectionShapes.countsDown(site),
                        Nulls.NONE));
        return new Layout(table, foreignKey, ownerSlots, element, index, key, order, !association.isInverse());
    }
}
