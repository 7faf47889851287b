package io.athanor.internal.mapping;

import io.athanor.Loading;
import io.athanor.annotations.Subtypes;
import io.athanor.internal.mapping.source.AttributeDescription;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Version;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets up the entities with their supertypes, and what a hierarchy shares: the discriminator and the version. */
final class Hierarchies {
    private static final Set<Class<?>> VERSION_TYPES = Set.of(
            Short.class,
            Integer.class,
            Long.class,
            Timestamp.class,
            Instant.class,
            LocalDateTime.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            Date.class,
            Calendar.class);

    private Hierarchies() {}

    /** Adds the entity to the unit, after those above it, whether or not the unit lists them. */
    static void add(UnitDraft unit, Class<?> type) {
        EntityDraft parent = null;
        for (ClassDescription description : unit.descriptions.lineage(type)) {
            if (description.kind() == Kind.ENTITY) {
                EntityDraft known = unit.entities.get(description.type());
                parent = known != null ? known : create(unit, description, parent);
            }
        }
    }

    private static EntityDraft create(UnitDraft unit, ClassDescription description, @Nullable EntityDraft parent) {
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
        EntityType entityType = new EntityType(
                unit.entities.size(),
                name,
                type,
                parent == null ? null : parent.type,
                subtypeLoading(unit, description));
        EntityDraft entity = new EntityDraft(
                unit, entityType, parent, strategy, EntityTables.primary(unit, description, name, parent, strategy));
        unit.entities.put(type, entity);
        if (parent != null) {
            parent.children.add(entity);
        }
        EntityTables.declareSecondary(entity);
        addSites(entity);
        return entity;
    }

    private static InheritanceType strategy(
            UnitDraft unit, ClassDescription description, @Nullable EntityDraft parent) {
        Inheritance declared = description.annotations().get(Inheritance.class);
        if (parent == null) {
            return declared == null ? InheritanceType.SINGLE_TABLE : declared.strategy();
        }
        if (declared != null && declared.strategy() != parent.strategy) {
            unit.faults.add(
                    description.toString(),
                    "it asks for " + declared.strategy() + ", but its hierarchy is " + parent.strategy
                            + ". Put @Inheritance on " + parent.root().type + " alone");
        }
        return parent.strategy;
    }

    private static @Nullable Loading subtypeLoading(UnitDraft unit, ClassDescription entity) {
        Loading loading = null;
        for (ClassDescription description : unit.descriptions.lineage(entity.type())) {
            Subtypes declared = description.annotations().get(Subtypes.class);
            loading = declared == null ? loading : declared.value();
            if (declared != null && loading != Loading.JOIN && loading != Loading.BATCH) {
                unit.faults.add(description.toString(), "@Subtypes cannot be " + loading + ". Choose JOIN or BATCH");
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
        JavaType owner = JavaType.of(entity.type.javaType());
        for (AttributeDescription member :
                unit.descriptions.attributes(classes, unit.descriptions.defaultAccess(entity.lineage))) {
            if (entity.site(member.name()) != null) {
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
                    || !VERSION_TYPES.contains(basic.javaType())
                    || site.isId()) {
                throw site.fault(
                        "a version must be a short, an int, a long or a timestamp such as Instant, and no id. Change it, or remove @Version");
            }
            entity.version = attribute;
        }
    }

    static void discriminate(EntityDraft root) {
        DiscriminatorColumn declared = root.description.annotations().get(DiscriminatorColumn.class);
        boolean needed = root.strategy == InheritanceType.SINGLE_TABLE && !root.children.isEmpty();
        if (root.parent != null || root.hasTablePerClass() || (declared == null && !needed)) {
            return;
        }
        DiscriminatorType kind = declared == null ? DiscriminatorType.STRING : declared.discriminatorType();
        Map<Object, EntityDraft> byValue = new LinkedHashMap<>();
        int longest = 0;
        List<EntityDraft> all = new ArrayList<>(List.of(root));
        for (int i = 0; i < all.size(); i++) {
            EntityDraft entity = all.get(i);
            all.addAll(entity.children);
            Object value = discriminatorValue(entity, kind);
            entity.discriminatorValue = value;
            if (value != null && !entity.isAbstract()) {
                longest = Math.max(longest, value.toString().length());
                EntityDraft rival = byValue.putIfAbsent(value, entity);
                if (rival != null) {
                    root.unit.faults.add(entity.fault("its discriminator value '" + value + "' is also that of "
                            + rival.type + ". Give each a @DiscriminatorValue of its own"));
                }
            }
        }
        Scalar scalar = switch (kind) {
            case STRING -> Scalar.VARCHAR;
            case CHAR -> Scalar.CHAR;
            case INTEGER -> Scalar.INTEGER;
        };
        ColumnSpec spec = ColumnSpec.of(declared, longest);
        ColumnDefinition column = spec.define(
                root.unit.names.or(spec.name(), "DTYPE"),
                new BasicType(scalar.storedClass(), scalar, null),
                List.copyOf(byValue.keySet()));
        root.discriminator = Place.in(root).add(spec, column, true, "the discriminator of " + root.description);
    }

    private static @Nullable Object discriminatorValue(EntityDraft entity, DiscriminatorType kind) {
        DiscriminatorValue declared = entity.description.annotations().get(DiscriminatorValue.class);
        if (kind == DiscriminatorType.STRING) {
            return declared == null ? entity.type.name() : declared.value();
        }
        if (kind == DiscriminatorType.INTEGER) {
            try {
                return declared == null
                        ? entity.type.javaType().getName().hashCode()
                        : Integer.parseInt(declared.value().strip());
            } catch (NumberFormatException e) {
                entity.unit.faults.add(
                        entity.fault("its discriminator is an INTEGER. Give @DiscriminatorValue a whole number"));
                return null;
            }
        }
        if (declared != null && declared.value().length() == 1) {
            return declared.value();
        }
        if (!entity.isAbstract()) {
            entity.unit.faults.add(
                    entity.fault("its discriminator is a CHAR. Give it a @DiscriminatorValue of one character"));
        }
        return null;
    }
}
