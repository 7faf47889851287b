package io.athanor.internal.mapping;

import io.athanor.annotations.AnyReference;
import io.athanor.internal.mapping.source.AttributeDescription;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.Descriptions;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.Basic;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.MapsId;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Maps attributes to slots: basic and embedded ones itself, relationships through their own mappers. */
final class AttributeMapper {

    private AttributeMapper() {}

    static void mapAll(EntityDraft entity) {
        for (Site site : entity.sites.values()) {
            once(site);
        }
    }

    /**
     * Maps one of the entity's own attributes, unless that has been begun. Most are mapped in order, but a foreign key
     * may need one of another entity first.
     *
     * @return empty if it has a fault, which has then been reported
     */
    static Optional<Attribute> once(Site site) {
        Map<String, Optional<Attribute>> attributes = site.entity().attributes;
        Optional<Attribute> known = attributes.putIfAbsent(site.name(), Optional.empty());
        if (known != null) {
            return known;
        }
        Optional<Attribute> mapped = attempt(site);
        attributes.put(site.name(), mapped);
        return mapped;
    }

    private static Optional<Attribute> attempt(Site site) {
        try {
            Association association = Association.of(site);
            boolean extended = site.annotations().hasExtensions();
            if (extended) {
                Applicability.checkContradictions(site);
            }
            StandardPlaces.checkKind(site, association);
            Mapping mapping = mapping(site, association);
            StandardPlaces.check(site, mapping);
            if (extended) {
                Applicability.check(site, mapping);
            }
            Basic basic = site.annotations().get(Basic.class);
            boolean optional = !site.isId()
                    && !site.type().raw().isPrimitive()
                    && (basic == null || basic.optional())
                    && (association == null || association.optional());
            return Optional.of(new Attribute(
                    site.member().property(),
                    site.type().raw(),
                    mapping,
                    optional,
                    FeatureReader.infos(site.annotations(), site.where())));
        } catch (MappingFault fault) {
            site.unit().faults.add(fault);
            site.overrides().dismiss();
            return Optional.empty();
        }
    }

    private static Mapping mapping(Site site, @Nullable Association association) {
        if (site.has(GeneratedValue.class) && site.place().use() != Place.Use.KEY) {
            throw site.fault("@GeneratedValue applies only to an id. Add @Id, or remove it");
        }
        AnyReference any = site.annotations().get(AnyReference.class);
        if (any != null) {
            return AnyMapper.map(site, any, association);
        }
        if (association != null) {
            return association.isReference()
                    ? ReferenceMapper.map(site, association)
                    : CollectionMapper.begin(site, association);
        }
        ValueMapping derived = site.entity().derivedIdParts.get(site.path());
        if (derived != null) {
            return IdentityMapper.derivedPart(site, derived);
        }
        if (!site.annotations().isEmpty()) {
            site.refuse(
                    "an attribute that is no relationship or element collection",
                    List.of(JoinColumn.class, JoinTable.class, CollectionTable.class, OrderColumn.class, MapsId.class));
        }
        Convert convert = site.overrides().here(Convert.class);
        if (isEmbedded(site, site.type().raw(), convert)) {
            return embedded(site, site.type(), site.overrides(), site.place().embedded());
        }
        return BasicMapper.attribute(
                site,
                convert != null ? convert : site.overrides().under(site.name()).here(Convert.class));
    }

    static boolean isEmbedded(Site site, Class<?> type, @Nullable Convert convert) {
        if (site.has(Embedded.class) || site.has(EmbeddedId.class)) {
            return BasicTypes.of(type) == null || !site.has(ElementCollection.class);
        }
        return site.unit().is(Kind.EMBEDDABLE, type)
                && !ValueTypes.Hints.ofValue(site.annotations(), convert, false).makesBasic();
    }

    /** @param site the attribute that holds the embeddable, or a collection of them */
    static EmbeddedMapping embedded(Site site, JavaType type, Overrides overrides, Place place) {
        Class<?> raw = type.raw();
        if (BasicTypes.of(raw) != null || site.unit().is(Kind.ENTITY, raw) || Collection.class.isAssignableFrom(raw)) {
            throw site.fault(type + " cannot be embedded. Remove the annotation, or use an @Embeddable class");
        }
        for (Site above = site; above.outer() != null; above = above.outer()) {
            if (above.member().property().member().getDeclaringClass() == raw) {
                throw site.fault("the embeddable " + raw.getName()
                        + " contains itself. Make it an entity, or mark the attribute @Transient");
            }
        }
        Descriptions descriptions = site.unit().descriptions;
        Applicability.checkEmbeddable(site, descriptions.of(raw));
        StandardPlaces.checkEmbeddable(descriptions.of(raw), site.unit().faults);
        List<ClassDescription> lineage = descriptions.lineage(raw);
        Overrides all = overrides.then(descriptions.of(raw).annotations(), raw.getName(), site.unit());
        List<Attribute> attributes = new ArrayList<>();
        Collection<AttributeDescription> members =
                descriptions.attributes(lineage, site.member().access());
        for (AttributeDescription member : members) {
            attempt(Site.of(site.entity(), site, type, member, all, place)).ifPresent(attributes::add);
        }
        if (attributes.size() < members.size()) {
            throw MappingFault.consequence();
        }
        if (attributes.isEmpty()) {
            throw site.fault("the embeddable " + raw.getName()
                    + " has no persistent attribute. Give it one, or mark this attribute @Transient");
        }
        return new EmbeddedMapping(
                raw, attributes, Constructors.ofValue(raw, attributes), descriptions.overlaidEmbeddablesBelow(raw));
    }
}
