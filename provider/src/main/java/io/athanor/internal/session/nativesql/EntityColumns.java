package io.athanor.internal.session.nativesql;

import io.athanor.Loading;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.FieldResult;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds an entity among the columns of a native result. Only its id must be there: the loader fetches what is not. */
final class EntityColumns {
    private final EntityType type;
    private final Labels labels;
    private final Map<Slot, Identifier> renamed = new HashMap<>();
    private final Map<Identifier, Integer> positions = new HashMap<>();

    private EntityColumns(EntityType type, Labels labels) {
        this.type = type;
        this.labels = labels;
    }

    /** @param discriminatorColumn empty if it has its own name */
    static Shape shape(EntityType type, List<FieldResult> fields, String discriminatorColumn, Labels labels) {
        EntityColumns columns = new EntityColumns(type, labels);
        fields.forEach(columns::rename);
        Slot discriminator = type.hierarchy().discriminator();
        if (discriminator != null && !discriminatorColumn.isEmpty()) {
            columns.renamed.put(discriminator, Identifier.of(discriminatorColumn));
        }
        return columns.shape();
    }

    /** An attribute of several columns takes them one after the other, from as many fields of its name. */
    private void rename(FieldResult field) {
        List<Slot> slots = slotsOf(List.of(field.name().split("\\.", -1)), field.name());
        Slot next = slots.stream()
                .filter(slot -> !renamed.containsKey(slot))
                .findFirst()
                .orElse(slots.get(0));
        renamed.put(next, Identifier.of(field.column()));
    }

    private List<Slot> slotsOf(List<String> path, String whole) {
        List<Attribute> attributes = new ArrayList<>();
        type.withDescendants().forEach(each -> attributes.addAll(each.attributes()));
        return slotsOf(attributes, path, whole);
    }

    private List<Slot> slotsOf(List<Attribute> attributes, List<String> path, String whole) {
        Mapping mapping = attributes.stream()
                .filter(attribute -> attribute.name().equals(path.get(0)))
                .findFirst()
                .map(Attribute::mapping)
                .orElse(null);
        List<String> rest = path.subList(1, path.size());
        List<Slot> slots = List.of();
        if (mapping instanceof ValueMapping value && rest.isEmpty()) {
            slots = value.slots();
        } else if (mapping instanceof EmbeddedMapping embedded) {
            slots = slotsOf(embedded.attributes(), rest, whole);
        } else if (mapping instanceof ReferenceMapping reference) {
            List<Attribute> ofTarget = new ArrayList<>(reference.target().attributes());
            if (reference.target().identity().value() instanceof EmbeddedMapping id) {
                ofTarget.addAll(id.attributes());
            }
            slots = slotsOf(ofTarget, rest, whole).stream()
                    .filter(reference.targetSlots()::contains)
                    .map(slot -> reference.slots().get(reference.targetSlots().indexOf(slot)))
                    .toList();
        }
        if (slots.isEmpty()) {
            throw new PersistenceException(
                    "A @FieldResult names '" + whole + "', which is stored in no column of " + type + "."
                            + Nearest.suggestion(
                                    path.get(0),
                                    attributes.stream().map(Attribute::name).toList()));
        }
        return slots;
    }

    private Shape shape() {
        List<Slot> id = type.identity().slots();
        for (Slot slot : id) {
            if (position(slot) == 0) {
                throw labels.missing(nameOf(slot), "the id of " + type);
            }
        }
        ClassShape picker = type.subtypes().isEmpty() ? null : ClassShape.of(type, this::position, () -> null);
        if (!type.subtypes().isEmpty() && picker == null) {
            // Nothing here tells the class, so the row is read as a reference to the entity.
            Relationship lookup = new Relationship(
                    type.name(), PersistentAttributeType.MANY_TO_ONE, Set.of(), false, Loading.BATCH, null, false);
            return new Shape.Embedded(
                    new ReferenceMapping(lookup, type, id, id, ReferenceMapping.Role.FOREIGN_KEY), row(id));
        }
        Set<Slot> slots = new LinkedHashSet<>();
        Map<EntityType, Loading> rest = new HashMap<>();
        for (EntityType each : type.withDescendants()) {
            slots.addAll(each.slots());
            rest.put(each, Loading.BATCH);
        }
        renamed.keySet().stream()
                .filter(slot -> position(slot) == 0)
                .findFirst()
                .ifPresent(slot -> {
                    throw labels.missing(nameOf(slot), "the @EntityResult of " + type);
                });
        slots.removeIf(slot -> position(slot) == 0);
        return new EntityShape(type, row(List.copyOf(slots)), picker, rest, List.of(), List.of());
    }

    private RowShape row(List<Slot> slots) {
        return new RowShape(slots, slots.stream().mapToInt(this::position).toArray());
    }

    private int position(Slot slot) {
        return positions.computeIfAbsent(nameOf(slot), labels::take);
    }

    private Identifier nameOf(Slot slot) {
        return renamed.getOrDefault(slot, slot.column());
    }
}
