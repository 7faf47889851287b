package io.athanor.internal.mapping;

import io.athanor.Loading;
import io.athanor.annotations.Subtypes;
import io.athanor.internal.mapping.source.AttributeDescription;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import jakarta.persistence.AccessType;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Version;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets up the entities with their supertypes, and what a hierarchy shares: the version. */
final class Hierarchies {
    private static final Set<Class<?>> COUNTERS = Set.of(Short.class, Integer.class, Long.class);

    private Hierarchies() {}

    /** Adds the entity to the unit, after those above it, whether or not the unit lists them. */
    static void add(UnitDraft unit, Class<?> type, Collection<Class<?>> all) {
        EntityDraft parent = null;
        for (ClassDescription description : unit.descriptions.lineage(type)) {
            if (description.kind() == Kind.ENTITY) {
                EntityDraft known = unit.entities.get(description.type());
                parent = known != null ? known : create(unit, description, parent, all);
            }
        }
    }

    private static EntityDraft create(
            UnitDraft unit, ClassDescription description, @Nullable EntityDraft parent, Collection<Class<?>> all) {
        Class<?> type = description.type();
        if (type.isInterface() || type.isEnum() || type.isRecord()) {
            unit.faults.add(
                    description.toString(), "an interface, an enum or a record cannot be an entity. Make it a class");
        }
        String declared = Objects.requireNonNull(description.annotations().get(Entity.class))
                .name()
                .strip();
        String name = declared.isEmpty() ? type.getSimpleName() : declared;
        InheritanceType strategy = strategy(unit, description, parent);
        // A class with no subclasses can mean only itself by its strategy.
        InheritanceType own = parent == null
                        || strategy == parent.strategy
                        || all.stream().noneMatch(other -> other != type && type.isAssignableFrom(other))
                ? strategy
                : parent.strategy;
        EntityType entityType = new EntityType(
                unit.entities.size(),
                name,
                type,
                parent == null ? null : parent.type,
                subtypeLoading(unit, description),
                unit.showsValues);
        EntityDraft entity = new EntityDraft(
                unit, entityType, parent, strategy, EntityTables.primary(unit, description, name, parent, own));
        unit.entities.put(type, entity);
        if (parent != null) {
            parent.children.add(entity);
        }
        EntityTables.declareSecondary(entity);
        StandardPlaces.check(entity);
        addSites(entity);
        return entity;
    }

    /** How the class's subclasses are stored. */
    private static InheritanceType strategy(
            UnitDraft unit, ClassDescription description, @Nullable EntityDraft parent) {
        Inheritance declared = description.annotations().get(Inheritance.class);
        if (declared == null) {
            return parent == null ? InheritanceType.SINGLE_TABLE : parent.strategy;
        }
        if (parent != null && parent.hasTablePerClass() != (declared.strategy() == InheritanceType.TABLE_PER_CLASS)) {
            unit.faults.add(
                    description.toString(),
                    "it asks for " + declared.strategy() + " below " + parent.strategy
                            + ", but only SINGLE_TABLE and JOINED mix. Remove its @Inheritance");
            return parent.strategy;
        }
        return declared.strategy();
    }

    private static @Nullable Loading subtypeLoading(UnitDraft unit, ClassDescription entity) {
        Loading loading = null;
        for (ClassDescription description : unit.descriptions.lineage(entity.type())) {
            Subtypes declared = description.annotations().get(Subtypes.class);
            loading = declared == null ? loading : declared.value();
            if (declared != null && loading == Loading.NEVER) {
                unit.faults.add(
                        description.toString(), "@Subtypes cannot be " + loading + ". Choose JOIN, BATCH or LAZY");
            }
        }
        return loading;
    }

    private static void addSites(EntityDraft entity) {
        UnitDraft unit = entity.unit;
        List<ClassDescription> classes = entity.ownClasses();
        Overrides overrides = Overrides.NONE;
        for (int i = classes.size() - 1; i >= 0; i--) {
            overrides =
                    overrides.then(classes.get(i).annotations(), classes.get(i).toString(), unit);
        }
        for (EntityDraft above = entity.parent; above != null; above = above.parent) {
            for (Site inherited : above.sites.values()) {
                for (ClassDescription description : classes) {
                    unit.descriptions.warnIfMadeTransient(description, inherited.member());
                }
            }
        }
        JavaType owner = JavaType.of(entity.type.javaType());
        for (AttributeDescription member :
                unit.descriptions.attributes(classes, unit.descriptions.defaultAccess(entity.lineage))) {
            Site inherited = entity.site(member.name());
            if (inherited != null) {
                checkRedeclared(entity, member, inherited);
                continue;
            }
            Site site = Site.of(entity, null, owner, member, overrides, Place.in(entity));
            if (entity.parent != null && site.isId()) {
                unit.faults.add(site.fault("a hierarchy has one id, that of its root " + entity.root().type
                        + ". Remove the annotation here"));
            } else {
                entity.sites.put(member.name(), site);
            }
        }
    }

    /** A getter that overrides another stands for the same property, but a second field has a value of its own. */
    private static void checkRedeclared(EntityDraft entity, AttributeDescription member, Site inherited) {
        if (entity.unit.descriptions.merelyImplements(member, inherited.member())) {
            return;
        }
        String where = entity.description + "." + member.name();
        if (member.access() == AccessType.FIELD) {
            entity.unit.faults.add(
                    where,
                    "the field hides the attribute of " + inherited.entity().type
                            + ", and would never be stored. Remove or rename it, or mark it @Transient");
        } else if (!inherited
                .annotations()
                .all()
                .containsAll(member.annotations().all())) {
            entity.unit.faults.warn(
                    where,
                    "the annotations on its getter have no effect, since " + inherited.entity().type
                            + " maps the property for all its subclasses. Move them there, or remove them");
        }
    }

    static void checkNames(UnitDraft unit) {
        Map<String, EntityDraft> byName = new HashMap<>();
        for (EntityDraft entity : unit.entities.values()) {
            EntityDraft namesake = byName.putIfAbsent(entity.type.name(), entity);
            if (namesake != null) {
                unit.faults.add(entity.fault("its entity name '" + entity.type + "' is also that of "
                        + namesake.description + ". Give one of them another with @Entity(name = ...)"));
            }
        }
    }

    static void findVersion(EntityDraft entity) {
        for (Site site : entity.sites.values()) {
            Attribute attribute =
                    site.has(Version.class) ? AttributeMapper.once(site).orElse(null) : null;
            if (attribute == null) {
                continue;
            }
            if (entity.parent != null || entity.version != null) {
                throw site.fault("a hierarchy has at most one version, in its root " + entity.root().type
                        + ". Move or remove @Version");
            }
            if (!(attribute.mapping() instanceof BasicMapping basic)
                    || !(COUNTERS.contains(basic.javaType()) || BasicMapper.isPointInTime(basic.javaType()))
                    || site.isId()) {
                throw site.fault(
                        "a version must be a short, an int, a long or a timestamp such as Instant, and no id. Change it, or remove @Version");
            }
            entity.version = attribute;
        }
    }
}
