package io.athanor.internal.mapping;

import io.athanor.Loading;
import io.athanor.collections.KeyedMap;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.JoinSpec;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ReferenceMapping.Role;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.Identifier;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Convert;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps a list's position, or a map's stored key. */
final class CollectionIndex {

    private CollectionIndex() {}

    /** Null if the collection stores neither. */
    static @Nullable ValueMapping of(Site site, CollectionMapping collection, Place place, String prefix) {
        OrderColumn order = site.annotations().get(OrderColumn.class);
        if (order != null) {
            BasicType position = Objects.requireNonNull(BasicTypes.of(Integer.class));
            return BasicMapper.value(site, place, position, ColumnSpec.of(order), prefix + "_ORDER", false);
        }
        return collection.shape().isMap() && !ElementKeys.isDeclared(site)
                ? storedKey(site, collection, place, prefix)
                : null;
    }

    private static ValueMapping storedKey(Site site, CollectionMapping collection, Place place, String prefix) {
        UnitDraft unit = site.unit();
        JavaType type = ElementKeys.keyType(site);
        if (site.type().raw() == KeyedMap.class) {
            throw site.fault("a KeyedMap takes its keys from its elements. Say how with @KeyedBy");
        }
        if (type == null) {
            throw site.fault("the type of its keys is not known. Give the Map type arguments, or add @MapKeyClass");
        }
        String defaultName = prefix + "_KEY";
        if (unit.is(Kind.ENTITY, type.raw())) {
            EntityDraft target = unit.target(type.raw(), site);
            KeyJoin join = KeyJoin.to(target, JoinSpec.mapKeyColumns(site.annotations()), site.where());
            List<Identifier> columns = join.pairs().size() == 1
                    ? List.of(unit.names.or(join.pairs().get(0).column().name(), defaultName))
                    : join.names(defaultName);
            Relationship key = new Relationship(
                    "the key of " + collection,
                    PersistentAttributeType.MANY_TO_ONE,
                    Set.of(),
                    false,
                    Loading.BATCH,
                    null,
                    false);
            return new ReferenceMapping(
                    key, target.type, join.addTo(place, columns, false), join.targetSlots(), Role.FOREIGN_KEY);
        }
        Overrides overrides = site.overrides().under("key");
        if (collection.relationship().kind() != PersistentAttributeType.ELEMENT_COLLECTION) {
            overrides = overrides.then(site.overrides());
        }
        Convert convert = overrides.here(Convert.class);
        if (convert == null && unit.is(Kind.EMBEDDABLE, type.raw())) {
            return AttributeMapper.embedded(site, type, overrides, place);
        }
        BasicType basic = unit.valueTypes.of(type, ValueTypes.Hints.ofKey(site.annotations(), convert), site.where());
        AttributeOverride override = overrides.here(AttributeOverride.class);
        ColumnSpec spec = override != null
                ? ColumnSpec.of(override.column())
                : ColumnSpec.of(site.annotations().get(MapKeyColumn.class));
        return BasicMapper.value(site, place, basic, spec, defaultName, false);
    }
}
