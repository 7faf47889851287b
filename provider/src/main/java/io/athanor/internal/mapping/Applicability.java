package io.athanor.internal.mapping;

import io.athanor.annotations.AnyReference;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.Deferred;
import io.athanor.annotations.Formula;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.Interned;
import io.athanor.annotations.Json;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.ModifiedAt;
import io.athanor.annotations.NaturalKey;
import io.athanor.annotations.Ordering;
import io.athanor.annotations.Partition;
import io.athanor.annotations.StoredAs;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.Where;
import io.athanor.internal.access.Enhancement;
import io.athanor.internal.access.Property;
import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.MapsId;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.lang.annotation.Annotation;
import java.util.List;

/** Where Athanor's own annotations may stand, and which contradict each other. None is ever passed over in silence. */
final class Applicability {

    /** Each of these says where a value comes from, so an attribute has at most one. */
    private static final List<Class<? extends Annotation>> SOURCES = List.of(
            Id.class,
            Version.class,
            Formula.class,
            IdOf.class,
            Interned.class,
            DatabaseDefault.class,
            CreatedAt.class,
            ModifiedAt.class);

    private static final List<List<Class<? extends Annotation>>> EXCLUSIVE = List.of(
            SOURCES,
            List.of(Json.class, StoredAs.class, Convert.class, Enumerated.class, IdOf.class),
            List.of(Json.class, Lob.class),
            List.of(Json.class, Id.class),
            List.of(Deferred.class, Id.class, Version.class, IdOf.class),
            List.of(Deferred.class, NaturalKey.class),
            List.of(Formula.class, NaturalKey.class),
            List.of(Formula.class, Column.class),
            List.of(AnyReference.class, JoinColumn.class, JoinTable.class, Column.class, MapsId.class),
            List.of(Ordering.class, OrderBy.class, OrderColumn.class));

    private Applicability() {}

    static void check(Site site, Mapping mapping) {
        boolean own = site.outer() == null;
        boolean basic = mapping instanceof BasicMapping;
        CollectionMapping collection = mapping instanceof CollectionMapping plural ? plural : null;
        boolean ofValues =
                collection != null && collection.relationship().kind() == PersistentAttributeType.ELEMENT_COLLECTION;
        boolean relationship = mapping instanceof ReferenceMapping || (collection != null && !ofValues);
        Association association = Association.of(site);

        allow(
                site,
                basic && own,
                "a basic attribute of an entity",
                List.of(IdOf.class, DatabaseDefault.class, CreatedAt.class, ModifiedAt.class, Deferred.class));
        allow(
                site,
                basic && site.place().entity() != null && site.place().use() != Place.Use.KEY,
                "a basic attribute outside ids and collections",
                List.of(Formula.class, Interned.class));
        allow(
                site,
                basic || ofValues,
                "a basic attribute or an element collection",
                List.of(Json.class, StoredAs.class));
        allow(
                site,
                own && mapping instanceof ValueMapping,
                "an attribute in the entity's own row",
                List.of(NaturalKey.class));
        allow(site, relationship && site.place().use() != Place.Use.KEY, "a relationship", List.of(Where.class));
        allow(
                site,
                relationship || ofValues || mapping instanceof AnyMapping,
                "a relationship or an element collection",
                List.of(io.athanor.annotations.Load.class));
        allow(site, collection != null, "a collection, or the mappedBy side of a one-to-one", List.of(Partition.class));
        allow(
                site,
                collection != null && collection.shape() != CollectionMapping.Shape.ONE,
                "a collection",
                List.of(Ordering.class, CollectionClass.class, KeyedBy.class));
        allow(
                site,
                own && association != null && association.isInverse(),
                "the mappedBy side of a relationship",
                List.of(TwoWay.class));
    }

    private static void allow(Site site, boolean allowed, String place, List<Class<? extends Annotation>> annotations) {
        for (Class<? extends Annotation> annotation : annotations) {
            if (!allowed && site.has(annotation)) {
                throw site.fault("@" + annotation.getSimpleName() + " belongs on " + place + ". Move or remove it");
            }
        }
    }

    static void checkContradictions(Site site) {
        for (List<Class<? extends Annotation>> group : EXCLUSIVE) {
            List<Class<? extends Annotation>> present =
                    group.stream().filter(site::has).toList();
            if (present.size() > 1 && present.stream().anyMatch(type -> type.getPackage() == Json.class.getPackage())) {
                throw site.fault("@" + present.get(0).getSimpleName() + " and @"
                        + present.get(1).getSimpleName() + " contradict each other. Keep one");
            }
        }
    }

    /** An embeddable has no rows of its own, which is what the annotations of a class are about. */
    static void checkEmbeddable(Site site, ClassDescription embeddable) {
        for (Annotation annotation : embeddable.annotations().all()) {
            if (!Annotations.isStandard(annotation)) {
                throw new MappingFault(
                        embeddable.toString(),
                        "@" + annotation.annotationType().getSimpleName() + " belongs on an entity. Move or remove it");
            }
        }
        if (embeddable.annotations().has(DiscriminatorColumn.class)) {
            throw new MappingFault(
                    embeddable.toString(),
                    "an embeddable has no subclasses in the database, so no discriminator can tell them. Make it an entity,"
                            + " or store it with a converter");
        }
        boolean hasAliases =
                !site.unit().descriptions.aliases(List.of(embeddable)).isEmpty();
        if (hasAliases || !Validators.declaredBy(embeddable).isEmpty()) {
            throw new MappingFault(
                    embeddable.toString(),
                    "@Through, @Synonym and @Validates belong in an entity. Move or remove them");
        }
    }

    static void requireEnhanced(Site site, String user) {
        Property property = site.member().property();
        if (!Enhancement.isEnhanced(property.member().getDeclaringClass())) {
            throw site.fault(user + " needs an enhanced class. Add io.athanor:athanor-tooling to the build as a"
                    + " compile-time dependency, or run with it as a Java agent");
        }
        if (Enhancement.backingField(property) == null) {
            throw site.fault(user + " needs a field of the attribute's name. Rename the field behind the property");
        }
    }

    /** The text of an annotation, which must not be empty. */
    static String text(String where, String annotation, String text) {
        if (text.isBlank()) {
            throw new MappingFault(where, annotation + " is empty. Fill it in, or remove it");
        }
        return text.strip();
    }
}
