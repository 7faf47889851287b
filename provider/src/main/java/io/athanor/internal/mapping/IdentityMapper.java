package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.AttributeDescription;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.IdClass;
import jakarta.persistence.MapsId;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps the id of a hierarchy: simple, embedded, with an id class, or derived from relationships. */
final class IdentityMapper {

    /** An id may be derived from another entity's, so each is mapped when it is first asked for. */
    enum Progress {
        NOT_BEGUN,
        UNDER_WAY,
        ENDED
    }

    private IdentityMapper() {}

    static Identity identity(EntityDraft entity) {
        EntityDraft root = entity.root();
        if (root.progress == Progress.UNDER_WAY) {
            throw root.fault(
                    "its id is derived from itself, through a circle of relationships. Give one entity of the circle an id of its own");
        }
        if (root.progress == Progress.NOT_BEGUN) {
            root.progress = Progress.UNDER_WAY;
            try {
                root.identity = map(root);
            } catch (MappingFault fault) {
                root.unit.faults.add(fault);
            }
            root.progress = Progress.ENDED;
        }
        if (root.identity == null) {
            throw MappingFault.consequence();
        }
        return root.identity;
    }

    private static Identity map(EntityDraft root) {
        Class<?> idClass = idClass(root);
        List<Site> sites = idSites(root, idClass);
        Map<Site, ReferenceMapping> derivations = new LinkedHashMap<>();
        for (Site site : root.sites.values()) {
            if (site.has(MapsId.class) && !site.isId()) {
                derivations.put(site, derive(site, sites));
            }
        }
        List<Attribute> attributes = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        for (Site site : sites) {
            Attribute attribute = asKey(site);
            if (!(attribute.mapping() instanceof ValueMapping value)
                    || (value instanceof EmbeddedMapping embedded && embedded.holdsCollections())) {
                throw site.fault(
                        "an id cannot be a collection or the mappedBy side of a relationship, nor hold one. Use basic attributes, or the owning side");
            }
            attributes.add(attribute);
            slots.addAll(value.slots());
        }
        for (Map.Entry<Site, ReferenceMapping> derivation : derivations.entrySet()) {
            if (!slots.containsAll(derivation.getValue().slots())) {
                throw derivation
                        .getKey()
                        .fault("@MapsId names no attribute of the id. Name the one that holds the id of "
                                + derivation.getValue().target());
            }
        }
        EntityTables.checkWriters(root.unit, root.table.name(), List.of(), slots);
        ValueMapping value = valueOf(root, attributes.get(0));
        if (idClass != null && !(attributes.size() == 1 && value.javaType() == idClass)) {
            value = overIdClass(root, idClass, attributes);
        }
        return new Identity(
                List.copyOf(attributes),
                List.copyOf(slots),
                value,
                root.unit.generators.of(root, sites, attributes),
                idClass != null);
    }

    private static @Nullable Class<?> idClass(EntityDraft root) {
        Class<?> idClass = null;
        for (ClassDescription description : root.lineage) {
            IdClass declared = description.annotations().get(IdClass.class);
            idClass = declared == null ? idClass : declared.value();
        }
        return idClass;
    }

    private static List<Site> idSites(EntityDraft root, @Nullable Class<?> idClass) {
        List<Site> sites = new ArrayList<>();
        for (Site site : root.sites.values()) {
            if (site.isId()) {
                sites.add(site);
            }
        }
        if (sites.isEmpty()) {
            throw root.fault("the entity has no id. Annotate an attribute with @Id or @EmbeddedId");
        }
        if (sites.size() > 1 && idClass == null) {
            throw root.fault("it has several id attributes, "
                    + sites.stream().map(Site::name).toList()
                    + ". Add an @IdClass with the same attributes, or keep one");
        }
        if (idClass != null && idClass.isRecord()) {
            List<String> components = Stream.of(idClass.getRecordComponents())
                    .map(RecordComponent::getName)
                    .toList();
            sites.sort(Comparator.comparing(site -> components.indexOf(site.name())));
        }
        return sites;
    }

    private static Attribute asKey(Site site) {
        Attribute attribute =
                AttributeMapper.once(site.in(site.place().as(Place.Use.KEY))).orElse(null);
        if (attribute == null) {
            throw MappingFault.consequence();
        }
        return attribute;
    }

    /** Maps a {@code @MapsId} relationship, whose join columns become those of a part of the id. */
    private static ReferenceMapping derive(Site site, List<Site> idSites) {
        Attribute attribute = asKey(site);
        if (!(attribute.mapping() instanceof ReferenceMapping reference)) {
            throw site.fault("@MapsId needs the owning side of a to-one relationship. Move it there, or remove it");
        }
        String part = Objects.requireNonNull(site.annotations().get(MapsId.class))
                .value()
                .strip();
        Site id = idSites.get(0);
        boolean embedded = AttributeMapper.isEmbedded(id, id.type().raw(), null) && idSites.size() == 1;
        String path = part.isEmpty() ? id.name() : embedded ? id.name() + "." + part : part;
        site.entity().derivedIdParts.put(path, valueOf(site.entity(), attribute));
        return reference;
    }

    /** The mapping of an id attribute that {@code @MapsId} fills. */
    static ValueMapping derivedPart(Site site, ValueMapping derived) {
        if (BasicTypes.boxed(site.type().raw()) != derived.javaType()) {
            throw site.fault("@MapsId fills it with an id of type "
                    + derived.javaType().getName() + ", but it is of type " + site.type() + ". Make the two agree");
        }
        site.overrides().dismiss();
        return derived;
    }

    /** What an id attribute adds to the id as users see it: for a relationship, the id of its target. */
    private static ValueMapping valueOf(EntityDraft entity, Attribute attribute) {
        if (attribute.mapping() instanceof ReferenceMapping reference) {
            EntityDraft target = Objects.requireNonNull(entity.unit.entities.get(reference.javaType()));
            return moved(identity(target).value(), reference);
        }
        return (ValueMapping) attribute.mapping();
    }

    /** The target's id, over the slots of a foreign key to it. */
    private static ValueMapping moved(ValueMapping id, ReferenceMapping reference) {
        if (id instanceof BasicMapping basic) {
            return new BasicMapping(
                    basic.type(), reference.slots().get(reference.targetSlots().indexOf(basic.slot())));
        }
        if (id instanceof ReferenceMapping inner) {
            List<Slot> slots = inner.slots().stream()
                    .map(slot -> reference.slots().get(reference.targetSlots().indexOf(slot)))
                    .toList();
            return new ReferenceMapping(inner.relationship(), inner.target(), slots, inner.targetSlots(), inner.role());
        }
        List<Attribute> parts = new ArrayList<>();
        for (Attribute part : ((EmbeddedMapping) id).attributes()) {
            parts.add(new Attribute(
                    part.property(),
                    part.javaType(),
                    moved((ValueMapping) part.mapping(), reference),
                    part.optional(),
                    part.infos()));
        }
        return new EmbeddedMapping(id.javaType(), parts, Constructors.ofValue(id.javaType(), parts));
    }

    private static EmbeddedMapping overIdClass(EntityDraft root, Class<?> idClass, List<Attribute> attributes) {
        List<Attribute> parts = new ArrayList<>();
        for (Attribute attribute : attributes) {
            ValueMapping value = valueOf(root, attribute);
            AttributeDescription member = root.unit.descriptions.counterpart(idClass, attribute.property());
            String where = root.description + "." + attribute.name();
            if (member == null) {
                throw new MappingFault(
                        where,
                        "the id class " + idClass.getName() + " has no attribute of this name. Add one of type "
                                + value.javaType().getName());
            }
            Class<?> type = JavaType.of(idClass).resolve(member.type()).raw();
            if (attribute.mapping() instanceof ReferenceMapping reference && type == reference.javaType()) {
                value = reference;
            }
            if (!BasicTypes.boxed(type).isAssignableFrom(value.javaType())) {
                throw new MappingFault(
                        where,
                        "in the id class " + idClass.getName() + " it is of type " + type.getName() + ". Make it a "
                                + value.javaType().getName());
            }
            parts.add(new Attribute(member.property(), type, value, false, attribute.infos()));
        }
        for (Site other : root.sites.values()) {
            if (!other.isId()
                    && !other.has(MapsId.class)
                    && root.unit.descriptions.counterpart(
                                    idClass, other.member().property())
                            != null) {
                root.unit.faults.warn(
                        other.where(),
                        "it is no part of the id, though the id class " + idClass.getName()
                                + " has it. Add @Id, or remove it there");
            }
        }
        return new EmbeddedMapping(idClass, parts, Constructors.ofValue(idClass, parts));
    }
}
