package io.athanor.internal.mapping;

import io.athanor.Loading;
import io.athanor.annotations.AnyReference;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.Where;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.model.Relationship;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What any of the four relationship annotations, or {@code @ElementCollection}, says.
 *
 * @param target {@code void} if the attribute's type tells it
 */
record Association(
        PersistentAttributeType kind,
        Class<?> target,
        List<CascadeType> cascades,
        FetchType fetch,
        boolean optional,
        String mappedBy,
        boolean orphanRemoval) {

    /** Null for a basic or embedded attribute. */
    static @Nullable Association of(Site site) {
        Association found = null;
        for (Annotation annotation : site.annotations().all()) {
            Association association = of(annotation);
            if (association != null && found != null) {
                throw site.fault(
                        "it is both " + found.kind + " and " + association.kind + ". Keep one of the two annotations");
            }
            found = association == null ? found : association;
        }
        return found;
    }

    private static @Nullable Association of(Annotation annotation) {
        if (annotation instanceof ManyToOne a) {
            return new Association(
                    PersistentAttributeType.MANY_TO_ONE,
                    a.targetEntity(),
                    List.of(a.cascade()),
                    a.fetch(),
                    a.optional(),
                    "",
                    false);
        }
        if (annotation instanceof OneToMany a) {
            return new Association(
                    PersistentAttributeType.ONE_TO_MANY,
                    a.targetEntity(),
                    List.of(a.cascade()),
                    a.fetch(),
                    true,
                    a.mappedBy().strip(),
                    a.orphanRemoval());
        }
        if (annotation instanceof OneToOne a) {
            return new Association(
                    PersistentAttributeType.ONE_TO_ONE,
                    a.targetEntity(),
                    List.of(a.cascade()),
                    a.fetch(),
                    a.optional(),
                    a.mappedBy().strip(),
                    a.orphanRemoval());
        }
        if (annotation instanceof ManyToMany a) {
            return new Association(
                    PersistentAttributeType.MANY_TO_MANY,
                    a.targetEntity(),
                    List.of(a.cascade()),
                    a.fetch(),
                    true,
                    a.mappedBy().strip(),
                    false);
        }
        return annotation instanceof ElementCollection a
                ? new Association(
                        PersistentAttributeType.ELEMENT_COLLECTION,
                        a.targetClass(),
                        List.of(),
                        a.fetch(),
                        true,
                        "",
                        false)
                : null;
    }

    boolean isToOne() {
        return kind == PersistentAttributeType.MANY_TO_ONE || kind == PersistentAttributeType.ONE_TO_ONE;
    }

    boolean isInverse() {
        return !mappedBy.isEmpty();
    }

    /** Whether it is a foreign key in its owner's row. */
    boolean isReference() {
        return isToOne() && !isInverse();
    }

    /** The type of the target or of the elements. */
    JavaType targetType(Site site) {
        JavaType declared = site.type();
        boolean plural =
                Collection.class.isAssignableFrom(declared.raw()) || Map.class.isAssignableFrom(declared.raw());
        if (isToOne() && plural) {
            throw site.fault("a " + declared + " holds many. Use @OneToMany or @ManyToMany");
        }
        if (!isToOne()) {
            declared = CollectionShapes.elementType(site);
        }
        if (target == void.class) {
            if (declared == null) {
                throw site.fault(
                        "the type of its elements is not known. Give the collection type arguments, or name the class with "
                                + (kind == PersistentAttributeType.ELEMENT_COLLECTION
                                        ? "targetClass"
                                        : "targetEntity"));
            }
            return declared;
        }
        if (declared != null && !canHoldTarget(declared.raw(), site.unit())) {
            throw site.fault("its target " + target.getName() + " is no " + declared + ". Make the two agree");
        }
        return JavaType.of(target);
    }

    /** An interface need not be the target's own. It is enough that an entity below the target implements it. */
    private boolean canHoldTarget(Class<?> declared, UnitDraft unit) {
        return declared.isAssignableFrom(target)
                || target.isAssignableFrom(declared)
                || unit.entities.keySet().stream()
                        .anyMatch(entity -> target.isAssignableFrom(entity) && declared.isAssignableFrom(entity));
    }

    EntityDraft targetEntity(Site site) {
        return site.unit().target(targetType(site).raw(), site);
    }

    Relationship relationship(Site site) {
        Set<CascadeType> all = EnumSet.noneOf(CascadeType.class);
        all.addAll(cascades.contains(CascadeType.ALL) ? EnumSet.allOf(CascadeType.class) : cascades);
        all.remove(CascadeType.ALL);
        if (orphanRemoval) {
            all.add(CascadeType.REMOVE);
        }
        if (kind != PersistentAttributeType.ELEMENT_COLLECTION
                && site.unit().descriptions.overlays().cascadePersist()) {
            all.add(CascadeType.PERSIST);
        }
        Where where = site.annotations().get(Where.class);
        String condition = where == null ? null : Applicability.text(site.where(), "@Where", where.value());
        return new Relationship(
                site.entity().type.name() + "." + site.path(),
                kind,
                all,
                orphanRemoval,
                loading(site),
                condition,
                isTwoWay(site));
    }

    Loading loading(Site site) {
        io.athanor.annotations.Load declared = site.annotations().get(io.athanor.annotations.Load.class);
        return declared != null ? declared.value() : fetch == FetchType.EAGER ? Loading.BATCH : Loading.LAZY;
    }

    /** The {@code mappedBy} side decides for both. */
    private boolean isTwoWay(Site site) {
        boolean all = site.unit().twoWay;
        if (isInverse()) {
            return site.outer() == null && !mappedBy.contains(".") && (all || site.has(TwoWay.class));
        }
        if (kind == PersistentAttributeType.ELEMENT_COLLECTION
                || site.outer() != null
                || site.has(AnyReference.class)) {
            return false;
        }
        EntityDraft target = targetEntity(site);
        for (EntityDraft each : target.root().withDescendants()) {
            for (Site other : each.sites.values()) {
                Association theirs = all || other.has(TwoWay.class) ? of(other) : null;
                if (theirs != null
                        && theirs.mappedBy.equals(site.name())
                        && theirs.targetEntity(other).root() == site.entity().root()) {
                    return true;
                }
            }
        }
        return false;
    }
}
