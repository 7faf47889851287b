package io.athanor.internal.metamodel;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What entities, mapped superclasses and embeddables share: attributes, found by name, kind and type. */
public abstract sealed class MetaManaged<X> implements ManagedType<X> permits MetaIdentifiable, MetaEmbeddable {
    private static final boolean DECLARED = true;
    private static final boolean ANY = false;

    private final Class<X> javaType;
    private final Map<String, MetaAttribute<?, ?>> attributes = new LinkedHashMap<>();

    @SuppressWarnings("unchecked") // The metamodel is built from classes that are known only at run time.
    MetaManaged(Class<?> javaType) {
        this.javaType = (Class<X>) javaType;
    }

    /** Returns the one that it has under that name, which may be an earlier one. */
    final MetaAttribute<?, ?> add(MetaAttribute<?, ?> attribute) {
        return Objects.requireNonNullElse(attributes.putIfAbsent(attribute.getName(), attribute), attribute);
    }

    /** Null if it has none of that name. */
    public final @Nullable MetaAttribute<?, ?> find(String name) {
        return attributes.get(name);
    }

    final Collection<MetaAttribute<?, ?>> attributes() {
        return attributes.values();
    }

    final boolean declares(Attribute<?, ?> attribute) {
        return equals(attribute.getDeclaringType());
    }

    @SuppressWarnings("unchecked") // Each has been tested against the kind.
    private <A> Set<A> all(Class<?> kind, boolean declared) {
        Set<A> found = new LinkedHashSet<>();
        for (MetaAttribute<?, ?> attribute : attributes.values()) {
            if (kind.isInstance(attribute) && (!declared || declares(attribute))) {
                found.add((A) attribute);
            }
        }
        return found;
    }

    /** @param type what the value or the element must be an instance of */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It has been tested against the kind.
    private <A> A one(Class<?> kind, boolean declared, String name, Class<?> type) {
        MetaAttribute<?, ?> attribute = attributes.get(name);
        if (attribute == null) {
            throw new IllegalArgumentException(this + " has no attribute '" + name + "'."
                    + Nearest.suggestion(String.valueOf(name), attributes.keySet()));
        }
        if (declared && !declares(attribute)) {
            throw new IllegalArgumentException(this + " inherits " + attribute + ", and does not declare it");
        }
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(attribute + " is a "
                    + attribute.getJavaType().getSimpleName() + ", so it is no " + kind.getSimpleName());
        }
        requireType(attribute, attribute.valueType().getJavaType(), type);
        return (A) attribute;
    }

    static void requireType(Attribute<?, ?> attribute, Class<?> actual, @Nullable Class<?> wanted) {
        if (wanted == null || !BasicTypes.boxed(wanted).isAssignableFrom(BasicTypes.boxed(actual))) {
            throw new IllegalArgumentException(
                    attribute + " holds " + actual.getName() + ", not " + (wanted == null ? null : wanted.getName()));
        }
    }

    private <K, V> MapAttribute<X, K, V> map(boolean declared, String name, Class<K> keyType, Class<V> valueType) {
        MapAttribute<X, K, V> map = one(MapAttribute.class, declared, name, valueType);
        requireType(map, map.getKeyJavaType(), keyType);
        return map;
    }

    @Override
    public final Class<X> getJavaType() {
        return javaType;
    }

    @Override
    public final Set<Attribute<? super X, ?>> getAttributes() {
        return all(Attribute.class, ANY);
    }

    @Override
    public final Set<SingularAttribute<? super X, ?>> getSingularAttributes() {
        return all(SingularAttribute.class, ANY);
    }

    @Override
    public final Set<PluralAttribute<? super X, ?, ?>> getPluralAttributes() {
        return all(PluralAttribute.class, ANY);
    }

    @Override
    public final Attribute<? super X, ?> getAttribute(String name) {
        return one(Attribute.class, ANY, name, Object.class);
    }

    @Override
    public final SingularAttribute<? super X, ?> getSingularAttribute(String name) {
        return getSingularAttribute(name, Object.class);
    }

    @Override
    public final <Y> SingularAttribute<? super X, Y> getSingularAttribute(String name, Class<Y> type) {
        return one(SingularAttribute.class, ANY, name, type);
    }

    @Override
    public final CollectionAttribute<? super X, ?> getCollection(String name) {
        return getCollection(name, Object.class);
    }

    @Override
    public final <Y> CollectionAttribute<? super X, Y> getCollection(String name, Class<Y> type) {
        return one(CollectionAttribute.class, ANY, name, type);
    }

    @Override
    public final SetAttribute<? super X, ?> getSet(String name) {
        return getSet(name, Object.class);
    }

    @Override
    public final <Y> SetAttribute<? super X, Y> getSet(String name, Class<Y> type) {
        return one(SetAttribute.class, ANY, name, type);
    }

    @Override
    public final ListAttribute<? super X, ?> getList(String name) {
        return getList(name, Object.class);
    }

    @Override
    public final <Y> ListAttribute<? super X, Y> getList(String name, Class<Y> type) {
        return one(ListAttribute.class, ANY, name, type);
    }

    @Override
    public final MapAttribute<? super X, ?, ?> getMap(String name) {
        return map(ANY, name, Object.class, Object.class);
    }

    @Override
    public final <K, V> MapAttribute<? super X, K, V> getMap(String name, Class<K> keyType, Class<V> valueType) {
        return map(ANY, name, keyType, valueType);
    }

    @Override
    public final Set<Attribute<X, ?>> getDeclaredAttributes() {
        return all(Attribute.class, DECLARED);
    }

    @Override
    public final Set<SingularAttribute<X, ?>> getDeclaredSingularAttributes() {
        return all(SingularAttribute.class, DECLARED);
    }

    @Override
    public final Set<PluralAttribute<X, ?, ?>> getDeclaredPluralAttributes() {
        return all(PluralAttribute.class, DECLARED);
    }

    @Override
    public final Attribute<X, ?> getDeclaredAttribute(String name) {
        return one(Attribute.class, DECLARED, name, Object.class);
    }

    @Override
    public final SingularAttribute<X, ?> getDeclaredSingularAttribute(String name) {
        return getDeclaredSingularAttribute(name, Object.class);
    }

    @Override
    public final <Y> SingularAttribute<X, Y> getDeclaredSingularAttribute(String name, Class<Y> type) {
        return one(SingularAttribute.class, DECLARED, name, type);
    }

    @Override
    public final CollectionAttribute<X, ?> getDeclaredCollection(String name) {
        return getDeclaredCollection(name, Object.class);
    }

    @Override
    public final <Y> CollectionAttribute<X, Y> getDeclaredCollection(String name, Class<Y> type) {
        return one(CollectionAttribute.class, DECLARED, name, type);
    }

    @Override
    public final SetAttribute<X, ?> getDeclaredSet(String name) {
        return getDeclaredSet(name, Object.class);
    }

    @Override
    public final <Y> SetAttribute<X, Y> getDeclaredSet(String name, Class<Y> type) {
        return one(SetAttribute.class, DECLARED, name, type);
    }

    @Override
    public final ListAttribute<X, ?> getDeclaredList(String name) {
        return getDeclaredList(name, Object.class);
    }

    @Override
    public final <Y> ListAttribute<X, Y> getDeclaredList(String name, Class<Y> type) {
        return one(ListAttribute.class, DECLARED, name, type);
    }

    @Override
    public final MapAttribute<X, ?, ?> getDeclaredMap(String name) {
        return map(DECLARED, name, Object.class, Object.class);
    }

    @Override
    public final <K, V> MapAttribute<X, K, V> getDeclaredMap(String name, Class<K> keyType, Class<V> valueType) {
        return map(DECLARED, name, keyType, valueType);
    }

    @Override
    public final String toString() {
        return javaType.getName();
    }
}
