package io.athanor.internal.mapping.source;

import io.athanor.internal.access.Property;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import jakarta.persistence.AccessType;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes classes on demand, so that one which the unit does not list is found through those that use it. */
public final class Descriptions {
    private final Overlays overlays;
    private final Faults faults;
    private final Map<Class<?>, ClassDescription> classes = new LinkedHashMap<>();
    private final Map<Class<?>, Members> members = new HashMap<>();

    public Descriptions(Overlays overlays, Faults faults) {
        this.overlays = overlays;
        this.faults = faults;
    }

    public Overlays overlays() {
        return overlays;
    }

    public ClassDescription of(Class<?> type) {
        ClassDescription description = classes.get(type);
        if (description == null) {
            description = new ClassDescription(type, overlays, faults);
            classes.put(type, description);
        }
        return description;
    }

    /** All that have been asked for so far. */
    public List<ClassDescription> known() {
        return List.copyOf(classes.values());
    }

    /** The class and those of its superclasses that have persistent state, the topmost first. */
    public List<ClassDescription> lineage(Class<?> type) {
        List<ClassDescription> lineage = new ArrayList<>(List.of(of(type)));
        for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
            if (above != Object.class && of(above).kind() != Kind.PLAIN) {
                lineage.add(0, of(above));
            }
        }
        return lineage;
    }

    /** The subclasses of a class that a mapping file declares as embeddables. */
    public List<Class<?>> overlaidEmbeddablesBelow(Class<?> type) {
        List<Class<?>> below = new ArrayList<>(0);
        for (Class<?> other : overlays.classes().keySet()) {
            if (other != type && type.isAssignableFrom(other) && of(other).kind() == Kind.EMBEDDABLE) {
                below.add(other);
            }
        }
        return below;
    }

    /** The access type for those classes of an entity's lineage that state none. */
    public AccessType defaultAccess(List<ClassDescription> lineage) {
        AccessType fallback = overlays.defaults().access();
        int leaning = 0;
        for (ClassDescription description : lineage) {
            AccessType stated = members(description).statedAccess();
            leaning += stated == null ? members(description).leaning() : 0;
            fallback = fallback == null ? stated : fallback;
        }
        if (leaning == 0) {
            return fallback == null ? AccessType.FIELD : fallback;
        }
        return leaning > 0 ? AccessType.FIELD : AccessType.PROPERTY;
    }

    /**
     * The attributes that some classes of one lineage declare, the topmost first. One that a subclass declares again
     * takes the place of the first, unless it says nothing of its own.
     */
    public Collection<AttributeDescription> attributes(List<ClassDescription> lineage, AccessType defaultAccess) {
        Map<String, AttributeDescription> byName = new LinkedHashMap<>();
        for (ClassDescription description : lineage) {
            for (AttributeDescription inherited : byName.values()) {
                warnIfMadeTransient(description, inherited);
            }
            for (AttributeDescription attribute : members(description).attributes(defaultAccess, faults)) {
                AttributeDescription hidden = byName.get(attribute.name());
                if (hidden == null || !merelyImplements(attribute, hidden)) {
                    if (hidden != null
                            && attribute.annotations().isEmpty()
                            && !hidden.annotations().isEmpty()) {
                        faults.warn(
                                description + "." + attribute.name(),
                                "the field hides an inherited attribute, whose annotations then have no effect. Remove the field, or repeat them on it");
                    }
                    byName.put(attribute.name(), hidden == null ? attribute : withRoleOf(hidden, attribute));
                }
            }
        }
        return byName.values();
    }

    /** A property stays the id or the version when a subclass that implements it says more about it. */
    private AttributeDescription withRoleOf(AttributeDescription inherited, AttributeDescription member) {
        if (!hasRole(inherited.annotations())
                || hasRole(member.annotations())
                || !isImplementation(member, inherited)) {
            return member;
        }
        Annotations own = member.annotations();
        return new AttributeDescription(
                member.property(),
                member.type(),
                own.then(inherited.annotations(), other -> !own.has(other.annotationType())));
    }

    private static boolean hasRole(Annotations annotations) {
        return annotations.has(Id.class) || annotations.has(EmbeddedId.class) || annotations.has(Version.class);
    }

    private boolean isImplementation(AttributeDescription member, AttributeDescription inherited) {
        return Modifier.isAbstract(inherited.property().member().getModifiers())
                || members(of(member.property().member().getDeclaringClass())).overriding(inherited) != null;
    }

    /** Whether a member that has no mapping of its own is an inherited attribute's getter, or the field behind that. */
    public boolean merelyImplements(AttributeDescription member, AttributeDescription inherited) {
        return member.annotations().isEmpty()
                && (member.access() == AccessType.PROPERTY || isImplementation(member, inherited));
    }

    /**
     * A subclass cannot take an inherited property out of the mapping. Applications put {@code @Transient} on an
     * overriding getter so that it is not mapped twice, and rely on the property's being stored.
     */
    public void warnIfMadeTransient(ClassDescription subclass, AttributeDescription inherited) {
        Annotations overriding = members(subclass).overriding(inherited);
        if (overriding != null && overriding.has(Transient.class)) {
            faults.warn(
                    subclass + "." + inherited.name(),
                    "it is stored in spite of @Transient, since "
                            + inherited.property().member().getDeclaringClass().getSimpleName()
                            + " maps it. Remove the annotation, or move it to that class's getter");
        }
    }

    /** The members with {@code @Through} or {@code @Synonym}, which name other attributes and are not stored. */
    public Collection<AttributeDescription> aliases(List<ClassDescription> lineage) {
        Map<String, AttributeDescription> byName = new LinkedHashMap<>();
        for (ClassDescription description : lineage) {
            for (AttributeDescription alias : members(description).aliases()) {
                byName.put(alias.name(), alias);
            }
        }
        return byName.values();
    }

    /** The attribute of an id class that matches one of its entity; null if it has none of that name. */
    public @Nullable AttributeDescription counterpart(Class<?> idClass, Property ofEntity) {
        for (Class<?> type = idClass; type != null && type != Object.class; type = type.getSuperclass()) {
            AttributeDescription found = members(of(type)).named(ofEntity.name(), ofEntity.member() instanceof Field);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private Members members(ClassDescription description) {
        Members known = members.get(description.type());
        if (known == null) {
            known = new Members(description);
            members.put(description.type(), known);
        }
        return known;
    }
}
