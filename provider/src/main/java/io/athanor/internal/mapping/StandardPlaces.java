package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.MapsId;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.Temporal;
import jakarta.persistence.Version;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the standard's annotations have an effect. One that stands elsewhere gets a warning and is no
 * fault, since other providers accept such mappings.
 */
@SuppressWarnings("deprecation") // @Temporal and @MapKeyTemporal are deprecated, and still in use.
final class StandardPlaces {
    private static final List<Class<? extends Annotation>> OF_ENTITY = List.of(
            Table.class,
            SecondaryTable.class,
            Inheritance.class,
            DiscriminatorColumn.class,
            DiscriminatorValue.class,
            PrimaryKeyJoinColumn.class);
    private static final List<Class<? extends Annotation>> OF_VALUE =
            List.of(Column.class, Lob.class, Enumerated.class, Temporal.class);
    private static final List<Class<? extends Annotation>> OF_BASIC_KEY =
            List.of(MapKeyColumn.class, MapKeyEnumerated.class, MapKeyTemporal.class);
    private static final List<Class<? extends Annotation>> OF_MAP = List.of(
            MapKey.class,
            MapKeyClass.class,
            MapKeyColumn.class,
            MapKeyJoinColumn.class,
            MapKeyEnumerated.class,
            MapKeyTemporal.class);

    private StandardPlaces() {}

    /** Checks the annotations of an entity's class, and of the mapped superclasses that it adds to its hierarchy. */
    static void check(EntityDraft entity) {
        Faults faults = entity.unit.faults;
        for (ClassDescription description : entity.ownClasses()) {
            if (description != entity.description) {
                warn(faults, description.toString(), description.annotations(), OF_ENTITY, "a mapped superclass");
            }
        }
        Annotations own = entity.description.annotations();
        EntityDraft parent = entity.parent;
        if (own.has(PrimaryKeyJoinColumn.class)
                && (parent == null || parent.table == entity.table || entity.hasTablePerClass())) {
            warn(
                    faults,
                    entity.description.toString(),
                    own,
                    List.of(PrimaryKeyJoinColumn.class),
                    "an entity whose table is not joined to a superclass's");
        }
        if (parent != null
                && own.has(IdClass.class)
                && !own.all(IdClass.class).contains(parent.annotation(IdClass.class))) {
            warn(faults, entity.description.toString(), own, List.of(IdClass.class), "an entity that inherits its id");
        }
    }

    static void checkEmbeddable(ClassDescription embeddable, Faults faults) {
        warn(faults, embeddable.toString(), embeddable.annotations(), OF_ENTITY, "an embeddable");
    }

    /** Of two kinds that one attribute claims, a relationship overrules an embedded value, and both a basic one. */
    static void checkKind(Site site, @Nullable Association association) {
        Faults faults = site.unit().faults;
        if (!site.has(ElementCollection.class)) {
            if (association != null) {
                warn(site, List.of(Basic.class, Embedded.class, EmbeddedId.class), "a relationship");
            } else if (site.has(Embedded.class) || site.has(EmbeddedId.class)) {
                warn(site, List.of(Basic.class), "an embedded value");
            }
        }
        if (site.outer() != null && site.has(Version.class)) {
            faults.warn(
                    site.where(),
                    "@Version in an embeddable is never checked or raised, so it guards no update. Move the attribute to the entity");
        }
    }

    /** Checks an attribute, but for what depends on the layout of a collection. */
    static void check(Site site, Mapping mapping) {
        if (site.outer() != null && site.place().use() != Place.Use.KEY) {
            warn(site, List.of(Id.class, EmbeddedId.class, MapsId.class), "an attribute of an embedded value");
        }
        if (mapping instanceof CollectionMapping collection) {
            if (!collection.shape().isMap()) {
                warn(site, OF_MAP, "an attribute that is no Map");
            }
            warn(
                    site,
                    List.of(PrimaryKeyJoinColumn.class, MapsId.class),
                    "a collection or the mappedBy side of a relationship");
            return;
        }
        warn(site, OF_MAP, "an attribute that is no collection");
        warn(site, List.of(OrderBy.class), "an attribute that is no collection");
        if (mapping instanceof ReferenceMapping || mapping instanceof AnyMapping) {
            warn(site, OF_VALUE, "a relationship");
            if (site.place().entity() == null
                    && site.place().use() == Place.Use.KEY
                    && mapping instanceof ReferenceMapping reference
                    && reference.relationship().orphanRemoval()) {
                site.unit()
                        .faults
                        .warn(
                                site.where(),
                                "orphanRemoval has no effect in the key of a map. Remove the target of a dropped key yourself");
            }
            if (site.has(JoinTable.class)) {
                warn(site, List.of(JoinColumn.class), "a relationship with a @JoinTable");
            }
        } else {
            warn(site, List.of(PrimaryKeyJoinColumn.class), "an attribute that is no relationship");
        }
        if (mapping instanceof EmbeddedMapping) {
            warn(site, OF_VALUE, "an embedded value, whose columns @AttributeOverride changes");
        }
    }

    static void check(Site site, CollectionMapping.Layout layout) {
        if (!(layout.element() instanceof BasicMapping)) {
            warn(site, OF_VALUE, "a relationship or a collection of embedded values");
        }
        if (layout.element() instanceof ReferenceMapping && site.has(JoinTable.class)) {
            warn(site, List.of(JoinColumn.class), "a relationship with a @JoinTable");
        }
        ValueMapping key = layout.index();
        if (key != null && !(key instanceof BasicMapping)) {
            warn(site, OF_BASIC_KEY, "a map whose keys are entities or embedded values");
        }
        if (key != null && !(key instanceof ReferenceMapping)) {
            warn(site, List.of(MapKeyJoinColumn.class), "a map whose keys are no entities");
        }
    }

    private static void warn(Site site, List<Class<? extends Annotation>> misplaced, String place) {
        for (Annotation annotation : site.annotations().all()) {
            if (misplaced.contains(annotation.annotationType())) {
                warn(site.unit().faults, site.where(), annotation, place);
            }
        }
    }

    private static void warn(
            Faults faults,
            String where,
            Annotations present,
            List<Class<? extends Annotation>> misplaced,
            String place) {
        for (Annotation annotation : present.all()) {
            if (misplaced.contains(annotation.annotationType())) {
                warn(faults, where, annotation, place);
            }
        }
    }

    private static void warn(Faults faults, String where, Annotation annotation, String place) {
        faults.warn(
                where,
                "@" + annotation.annotationType().getSimpleName() + " has no effect on " + place
                        + ". Move or remove it");
    }
}
