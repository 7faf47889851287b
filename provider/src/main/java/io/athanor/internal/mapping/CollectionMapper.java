package io.athanor.internal.mapping;

import jakarta.persistence.Table;
import io.athanor.annotations.KeyedBy;
import io.athanor.collections.KeyedMap;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.source.Overlays;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.JoinSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.CollectionMapping.Layout;
import io.athanor.internal.model.CollectionMapping.Shape;
import io.athanor.internal.model.ElementKey;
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
import jakarta.persistence.OrderColumn;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Lays out one collection, once the rows of all entities are known. */
final class CollectionMapper {
    private final Site site;
    private final Association association;
    private final CollectionMapping collection;
    private final UnitDraft unit;
    private final EntityDraft owner;

    private CollectionMapper(Site site, CollectionMapping collection) {
        this.site = site;
        this.association = Objects.requireNonNull(Association.of(site));
        this.collection = collection;
        this.unit = site.unit();
        this.owner = site.entity();
    }

    /** The mapping, as yet with no layout. */
    static CollectionMapping begin(Site site, Association association) {
        if (site.place().entity() == null || site.place().use() == Place.Use.SHADOW) {
            throw site.fault(
                    "an embeddable in a collection cannot hold a collection or a mappedBy relationship. Make the embeddable an entity");
        }
        CollectionMapping collection = new CollectionMapping(association.relationship(site), shape(site, association));
        site.entity().collections.put(collection, site);
        return collection;
    }

    private static Shape shape(Site site, Association association) {
        Class<?> type = site.type().raw();
        if (association.isToOne()) {
            return Shape.ONE;
        }
        if (type == List.class || type == Collection.class) {
            return site.has(OrderColumn.class) ? Shape.LIST : Shape.BAG;
        }
        if (site.has(OrderColumn.class)) {
            throw site.fault("@OrderColumn applies to a List. Make it one, or use @OrderBy");
        }
        if (type == Set.class || type == SortedSet.class) {
            return type == Set.class ? Shape.SET : Shape.SORTED_SET;
        }
        if (type == Map.class || type == SortedMap.class || type == KeyedMap.class) {
            return type == SortedMap.class ? Shape.SORTED_MAP : Shape.MAP;
        }
        boolean plural = Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type) || type.isArray();
        throw site.fault("a " + type.getSimpleName() + " cannot be " + association.kind()
                + ". Declare it as a Collection, List, Set," + " SortedSet, Map or SortedMap"
                + (plural ? "" : ", or use @ManyToOne, @OneToOne or @Embedded"));
    }

    /** Lays out an entity's owning collections, or else those that mirror another side, which must come after. */
    static void layOut(EntityDraft entity, boolean inverse) {
        for (Map.Entry<CollectionMapping, Site> each : entity.collections.entrySet()) {
            CollectionMapper mapper = new CollectionMapper(each.getValue(), each.getKey());
            try {
                if (mapper.association.isInverse() == inverse) {
                    entity.layouts.put(each.getKey(), mapper.layout());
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
        } else {
            ElementKeys.refuseGrouping(site);
        }
        if (association.kind() == PersistentAttributeType.ELEMENT_COLLECTION) {
            site.refuse("an element collection, which takes @CollectionTable", List.of(JoinTable.class));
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
        Place place = Place.shadowOf(target);
        return inElementRows(target, join.addTo(place, join.names(site.name()), false), join.targetSlots(), place);
    }

    private Layout ofValues() {
        CollectionTable declared = site.annotations().get(CollectionTable.class);
        Identifier fallback = Naming.join(unit.names.of(owner.type.name()), unit.names.of(site.name()));
        Overlays.Defaults defaults = owner.description.defaults();
        TableDraft table = unit.schema.table(
                declared == null
                        ? unit.names.qualify("", "", fallback, defaults)
                        : unit.names.qualify(
                                declared.catalog(),
                                declared.schema(),
                                unit.names.or(declared.name(), fallback),
                                defaults));
        JoinSpec spec = JoinSpec.joinColumns(site.annotations());
        if (declared != null) {
            table.declare(site.where(), declared.uniqueConstraints(), declared.indexes(), declared.options());
            spec = declared.joinColumns().length == 0 && !spec.columns().isEmpty()
                    ? spec
                    : JoinSpec.joinColumns(List.of(declared.joinColumns()), declared.foreignKey());
        }
        Place place = new Place(unit, new ArrayList<>(), null, table, Place.Use.KEY);
        KeyJoin join = KeyJoin.to(owner, spec, site.where());
        List<Slot> foreignKey = join.addTo(place, join.names(owner.type.name()), true);
        return inTable(place, foreignKey, join.targetSlots(), value(place.as(Place.Use.PLAIN)), null);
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
        return AttributeMapper.basic(
                site,
                place,
                basic,
                ColumnSpec.of(AttributeMapper.column(overrides, site.annotations())),
                site.name(),
                false);
    }

    private Layout overJoinTable(EntityDraft target, @Nullable JoinTable declared) {
        TableDraft table = ReferenceMapper.declare(site, target, declared);
        Place place = new Place(unit, new ArrayList<>(), null, table, Place.Use.KEY);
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
        List<Identifier> targetColumns = toTarget.names(site.name());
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
        Mapping other = Paths.toAttribute(site, "mappedBy", target, null, association.mappedBy())
                .last()
                .mapping();
        if (other instanceof ReferenceMapping reference && association.kind() != PersistentAttributeType.MANY_TO_MANY) {
            List<Slot> ownerSlots = ownerSlots(reference);
            TableDraft table = unit.column(reference.slots().get(0)).table();
            Place place = Place.shadowOf(target);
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
        }
        if (layout == null) {
            throw MappingFault.consequence();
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
        return finish(null, foreignKey, ownerSlots, element, CollectionIndex.of(site, collection, place), target);
    }

    private Layout inTable(
            Place place,
            List<Slot> foreignKey,
            List<Slot> ownerSlots,
            ValueMapping element,
            @Nullable EntityDraft target) {
        ValueMapping index = CollectionIndex.of(site, collection, place);
        boolean distinctEntities = target != null && collection.shape() != Shape.BAG;
        if (index != null || distinctEntities) {
            Set<Identifier> key = new LinkedHashSet<>(EntityTables.columnsOf(foreignKey));
            key.addAll(EntityTables.columnsOf((index != null ? index : element).slots()));
            place.table().primaryKey(List.copyOf(key));
        }
        for (int i = 0; i < place.row().size(); i++) {
            place.row().get(i).place(i);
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

    private Layout finish(
            CollectionMapping.@Nullable Table table,
            List<Slot> foreignKey,
            List<Slot> ownerSlots,
            ValueMapping element,
            @Nullable ValueMapping index,
            @Nullable EntityDraft target) {
        ElementKey key = collection.shape().isMap() && index == null ? ElementKeys.of(site, element, target) : null;
        return new Layout(
                table,
                foreignKey,
                ownerSlots,
                element,
                index,
                key,
                Paths.orderBy(site, element, target),
                !association.isInverse());
    }
}
