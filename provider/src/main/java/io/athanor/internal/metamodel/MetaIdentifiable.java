package io.athanor.internal.metamodel;

import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An entity or a mapped superclass. */
public abstract sealed class MetaIdentifiable<X> extends MetaManaged<X> implements IdentifiableType<X>
        permits MetaEntity, MetaSuperclass {
    private final @Nullable MetaIdentifiable<?> supertype;
    private @Nullable Type<?> idType;
    private boolean hasIdClass;

    MetaIdentifiable(Class<?> javaType, @Nullable MetaIdentifiable<?> supertype) {
        super(javaType);
        this.supertype = supertype;
    }

    /** Takes the id of an entity at or below this type, if this type has the id's attributes and has no id yet. */
    final void identify(Type<?> type, boolean idClass) {
        if (idType == null && !matching(SingularAttribute::isId).isEmpty()) {
            idType = type;
            hasIdClass = idClass;
        }
    }

    final @Nullable MetaIdentifiable<?> supertype() {
        return supertype;
    }

    private List<SingularAttribute<? super X, ?>> matching(java.util.function.Predicate<SingularAttribute<?, ?>> test) {
        return getSingularAttributes().stream().filter(test).toList();
    }

    @SuppressWarnings("unchecked") // The type is checked here.
    private <Y> SingularAttribute<X, Y> only(
            String role, List<SingularAttribute<? super X, ?>> found, Class<Y> type, boolean declared) {
        if (found.isEmpty() || (declared && !declares(found.get(0)))) {
            throw new IllegalArgumentException(this + (declared ? " declares" : " has") + " no " + role + " attribute");
        }
        // A derived id may be asked for by the type of the target, or by that of the target's id.
        if (!(found.get(0).isId() && idType != null && idType.getJavaType() == type)) {
            requireType(found.get(0), found.get(0).getJavaType(), type);
        }
        return (SingularAttribute<X, Y>) found.get(0);
    }

    private <Y> SingularAttribute<X, Y> id(Class<Y> type, boolean declared) {
        if (hasIdClass) {
            throw new IllegalArgumentException(
                    this + " has an id class, and so no single id attribute. Use getIdClassAttributes()");
        }
        return only("id", matching(SingularAttribute::isId), type, declared);
    }

    @Override
    public final <Y> SingularAttribute<? super X, Y> getId(Class<Y> type) {
        return id(type, false);
    }

    @Override
    public final <Y> SingularAttribute<X, Y> getDeclaredId(Class<Y> type) {
        return id(type, true);
    }

    @Override
    public final <Y> SingularAttribute<? super X, Y> getVersion(Class<Y> type) {
        return only("version", matching(SingularAttribute::isVersion), type, false);
    }

    @Override
    public final <Y> SingularAttribute<X, Y> getDeclaredVersion(Class<Y> type) {
        return only("version", matching(SingularAttribute::isVersion), type, true);
    }

    @Override
    @SuppressWarnings("unchecked") // It is the type of a superclass.
    public final @Nullable IdentifiableType<? super X> getSupertype() {
        return (IdentifiableType<? super X>) supertype;
    }

    @Override
    public final boolean hasSingleIdAttribute() {
        return idType != null && !hasIdClass;
    }

    @Override
    public final boolean hasVersionAttribute() {
        return !matching(SingularAttribute::isVersion).isEmpty();
    }

    @Override
    public final Set<SingularAttribute<? super X, ?>> getIdClassAttributes() {
        if (!hasIdClass) {
            throw new IllegalArgumentException(this + " has no id class. Use getId(type)");
        }
        return new LinkedHashSet<>(matching(SingularAttribute::isId));
    }

    @Override
    public final @Nullable Type<?> getIdType() {
        return idType;
    }
}
