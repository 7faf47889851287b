package io.athanor.internal.mapping;

import io.athanor.annotations.AnyReference;
import io.athanor.annotations.AnyReference.OnDelete;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import jakarta.persistence.FetchType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps an {@code @AnyReference}. */
final class AnyMapper {

    private AnyMapper() {}

    /** @param association what a {@code @ManyToOne} beside it says */
    static AnyMapping map(Site site, AnyReference declared, @Nullable Association association) {
        Class<?> type = site.type().raw();
        if (site.place().entity() == null || site.place().use() == Place.Use.KEY) {
            throw site.fault(
                    "@AnyReference cannot be in an id or in an element collection. Move it to an entity's own attribute");
        }
        if (association != null && association.kind() != PersistentAttributeType.MANY_TO_ONE) {
            throw site.fault(
                    "@AnyReference refers to one entity, which others may refer to as well. Use @ManyToOne beside it, or nothing");
        }
        boolean required = association != null && !association.optional();
        if (required && declared.onDelete() == OnDelete.SET_NULL) {
            throw site.fault("it is not optional, so it cannot be set to null on delete. Choose RESTRICT or CASCADE");
        }
        List<EntityType> targets = new ArrayList<>();
        Set<SqlType> idTypes = new HashSet<>();
        for (EntityDraft entity : site.unit().entities.values()) {
            List<Slot> id = type.isAssignableFrom(entity.type.javaType())
                    ? IdentityMapper.identity(entity).slots()
                    : List.of();
            if (id.size() == 1 && AnyMapping.canBeText(id.get(0).type())) {
                targets.add(entity.type);
                idTypes.add(id.get(0).type());
            } else if (!id.isEmpty() && type != Object.class) {
                throw site.fault("it may hold a " + entity.type + ", whose id is not one number, string or UUID."
                        + " Give that entity such an id, or use a type that it does not have");
            }
        }
        if (targets.isEmpty()) {
            throw site.fault("no entity of this unit is a " + type.getName()
                    + ". Make it an Object, or an interface that entities implement");
        }
        Class<?> idClass = idTypes.stream().allMatch(AnyMapping::isWhole)
                ? Long.class
                : idTypes.size() == 1 ? idTypes.iterator().next().storedClass() : String.class;
        Slot typeSlot = slot(site, declared.typeColumn(), "_type", String.class, required);
        Slot idSlot = slot(site, declared.idColumn(), "_id", idClass, required);
        // Each removal of a possible target looks for the rows that refer to it.
        site.unit().column(typeSlot).table().index(List.of(typeSlot.column(), idSlot.column()));
        Association terms = association != null
                ? association
                : new Association(
                        PersistentAttributeType.MANY_TO_ONE, void.class, List.of(), FetchType.EAGER, true, "", false);
        return new AnyMapping(terms.relationship(site), type, typeSlot, idSlot, targets, declared.onDelete());
    }

    private static Slot slot(Site site, String given, String suffix, Class<?> type, boolean required) {
        String name = given.isBlank() ? site.name() + suffix : given;
        return BasicMapper.value(site, site.place(), BasicMapper.type(type), ColumnSpec.DEFAULT, name, required)
                .slot();
    }
}
