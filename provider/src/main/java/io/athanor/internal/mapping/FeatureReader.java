package io.athanor.internal.mapping;

import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.Immutable;
import io.athanor.annotations.Info;
import io.athanor.annotations.ModifiedAt;
import io.athanor.annotations.NaturalKey;
import io.athanor.annotations.Partition;
import io.athanor.annotations.Synonym;
import io.athanor.annotations.Through;
import io.athanor.annotations.View;
import io.athanor.annotations.Where;
import io.athanor.internal.access.Enhancement;
import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.AttributeDescription;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityFeatures;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.AccessType;
import jakarta.persistence.Column;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads what an entity has beyond the standard's mappings. */
final class FeatureReader {
    private static final List<Class<? extends Annotation>> OF_ROOT =
            List.of(Where.class, Partition.class, Immutable.class, View.class);

    private final EntityDraft entity;
    private final List<Site> sites = new ArrayList<>();

    private FeatureReader(EntityDraft entity) {
        this.entity = entity;
        for (EntityDraft each : entity.ancestry()) {
            for (Site site : each.sites.values()) {
                if (site.annotations().hasExtensions()
                        && each.attributes
                                .getOrDefault(site.name(), Optional.empty())
                                .isPresent()) {
                    sites.add(site);
                }
            }
        }
    }

    /** Adds the slot of a {@code @Partition}, which must be there before the row is complete. */
    static void partition(EntityDraft entity) {
        for (ClassDescription description : entity.parent == null ? List.<ClassDescription>of() : entity.ownClasses()) {
            for (Class<? extends Annotation> annotation : OF_ROOT) {
                if (description.annotations().has(annotation)) {
                    throw entity.fault("@" + annotation.getSimpleName() + " holds for a whole hierarchy. Move it to "
                            + entity.root().type);
                }
            }
        }
        if (entity.annotation(View.class) != null && !entity.isView()) {
            throw entity.fault("@View belongs on an entity, not on a mapped superclass. Move it here");
        }
        Partition declared = entity.parent == null ? entity.annotation(Partition.class) : null;
        if (declared != null) {
            CollectionMapping.Partition partition =
                    Partitions.of(declared, entity.allAttributes(), Place.in(entity), entity.description.toString());
            entity.constants.put(partition.slot(), partition.stored());
        }
    }

    static EntityFeatures of(EntityDraft entity) {
        return new FeatureReader(entity).read();
    }

    private EntityFeatures read() {
        Where where = entity.annotation(Where.class);
        Immutable immutable = entity.annotation(Immutable.class);
        boolean shared = immutable != null && immutable.shared();
        List<Attribute> modifiedAt = attributesWith(ModifiedAt.class);
        if (immutable != null && !modifiedAt.isEmpty()) {
            throw entity.fault(
                    "it is @Immutable, so '" + modifiedAt.get(0).name() + "' would never change. Use @CreatedAt");
        }
        if (shared) {
            refuseRelationships(entity.allAttributes());
        }
        List<io.athanor.internal.model.Through> throughs = new ArrayList<>();
        Map<String, AttributePath> synonyms = new LinkedHashMap<>();
        for (AttributeDescription alias : entity.unit.descriptions.aliases(entity.lineage)) {
            addAlias(alias, throughs, synonyms);
        }
        Map<String, String> infos = new LinkedHashMap<>();
        for (ClassDescription description : entity.lineage) {
            infos.putAll(infos(description.annotations(), description.toString()));
        }
        return new EntityFeatures(
                Map.copyOf(entity.root().constants),
                where == null ? null : Applicability.text(entity.description.toString(), "@Where", where.value()),
                immutable != null || entity.isView(),
                shared,
                naturalKey(),
                attributesWith(CreatedAt.class),
                modifiedAt,
                idOfs(),
                List.copyOf(throughs),
                synonyms,
                Collections.unmodifiableMap(infos),
                Validators.of(entity),
                Enhancement.isEnhanced(entity.type.javaType()));
    }

    static Map<String, String> infos(Annotations annotations, String where) {
        if (!annotations.hasExtensions()) {
            return Map.of();
        }
        Map<String, String> infos = new LinkedHashMap<>();
        for (Info info : annotations.all(Info.class)) {
            if (infos.put(info.key(), info.value()) != null) {
                throw new MappingFault(where, "it has two @Info tags with the key '" + info.key() + "'. Keep one");
            }
        }
        return Collections.unmodifiableMap(infos);
    }

    static Attribute attribute(Site site) {
        return AttributeMapper.once(site).orElseThrow(MappingFault::consequence);
    }

    private List<Attribute> attributesWith(Class<? extends Annotation> annotation) {
        List<Attribute> attributes = new ArrayList<>();
        for (Site site : sites) {
            if (site.has(annotation)) {
                attributes.add(attribute(site));
            }
        }
        return List.copyOf(attributes);
    }

    private void refuseRelationships(List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                refuseRelationships(embedded.attributes());
            } else if (!(attribute.mapping() instanceof BasicMapping basic)
                    || basic.slot().deferredGroup() != null) {
                throw entity.fault("its instances are shared and belong to no session, so '" + attribute.name()
                        + "' could never be loaded. Map a plain column instead, or drop shared = true");
            }
        }
    }

    private List<Attribute> naturalKey() {
        List<Attribute> key = attributesWith(NaturalKey.class);
        List<Attribute> inherited = entity.parent == null ? List.of() : entity.parent.allAttributes();
        if (inherited.containsAll(key)) {
            return key;
        }
        Set<Slot> slots = new LinkedHashSet<>();
        key.forEach(attribute -> slots.addAll(((ValueMapping) attribute.mapping()).slots()));
        Set<TableDraft> tables =
                slots.stream().map(slot -> entity.unit.column(slot).table()).collect(Collectors.toSet());
        if (tables.size() > 1 || !Collections.disjoint(inherited, key)) {
            throw entity.fault(
                    "its natural key is spread over several tables or classes, so nothing can keep it unique. Put its attributes in one");
        }
        TableDraft table = tables.iterator().next();
        // Classes that share a table each have keys of their own.
        entity.root().constants.keySet().stream()
                .filter(slot -> entity.unit.column(slot).table() == table)
                .forEach(slots::add);
        table.unique(EntityTables.columnsOf(List.copyOf(slots)));
        return key;
    }

    private List<io.athanor.internal.model.IdOf> idOfs() {
        List<io.athanor.internal.model.IdOf> idOfs = new ArrayList<>();
        for (Site site : sites) {
            for (IdOf declared : site.annotations().all(IdOf.class)) {
                idOfs.add(new io.athanor.internal.model.IdOf(
                        attribute(site),
                        attribute(Objects.requireNonNull(
                                entity.site(declared.value().strip())))));
            }
        }
        return List.copyOf(idOfs);
    }

    private void addAlias(
            AttributeDescription alias,
            List<io.athanor.internal.model.Through> throughs,
            Map<String, AttributePath> synonyms) {
        Site site = Site.of(entity, null, JavaType.of(entity.type.javaType()), alias, Overrides.NONE, Place.in(entity));
        if (entity.site(alias.name()) != null || Association.of(site) != null || site.has(Column.class)) {
            throw site.fault(
                    "@Through and @Synonym give a second name to what is mapped elsewhere, so this cannot be mapped itself. Remove its mapping, or rename it");
        }
        Through through = alias.annotations().get(Through.class);
        String text = through != null
                ? through.value()
                : Objects.requireNonNull(alias.annotations().get(Synonym.class)).value();
        AttributePath path = Paths.toAttribute(site, through != null ? "@Through" : "@Synonym", entity, null, text);
        boolean many = path.steps().stream().anyMatch(Paths::isPlural);
        if (through == null) {
            if (path.steps().stream().limit(path.steps().size() - 1L).anyMatch(Paths::isPlural)) {
                throw site.fault("@Synonym leads through a collection. Use @Through");
            }
            synonyms.put(alias.name(), path);
            return;
        }
        Class<?> type = site.type().raw();
        boolean field = alias.access() == AccessType.FIELD;
        if (field && many && type != Collection.class && type != List.class && type != Set.class && type != Map.class) {
            throw site.fault(
                    "'" + text + "' leads to many values. Declare the field as a Collection, List, Set or Map");
        }
        throughs.add(new io.athanor.internal.model.Through(alias.name(), field ? alias.property() : null, path));
    }
}
