package io.athanor.internal.metamodel;

import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A to-many or an element collection. */
@SuppressWarnings("unchecked") // The types were made for this attribute.
public abstract sealed class MetaPlural<X, C, E> extends MetaAttribute<X, C> implements PluralAttribute<X, C, E> {
    private final CollectionType collectionType;

    private MetaPlural(
            ManagedType<?> declaringType,
            io.athanor.internal.model.Attribute model,
            Type<?> element,
            CollectionType collectionType) {
        super(declaringType, model, model.javaType(), element);
        this.collectionType = collectionType;
    }

    @Override
    public final CollectionType getCollectionType() {
        return collectionType;
    }

    @Override
    public final Type<E> getElementType() {
        return (Type<E>) valueType();
    }

    @Override
    public final BindableType getBindableType() {
        return BindableType.PLURAL_ATTRIBUTE;
    }

    @Override
    public final Class<E> getBindableJavaType() {
        return getElementType().getJavaType();
    }

    static final class OfCollection<X, E> extends MetaPlural<X, Collection<E>, E> implements CollectionAttribute<X, E> {
        OfCollection(ManagedType<?> declaringType, io.athanor.internal.model.Attribute model, Type<?> element) {
            super(declaringType, model, element, CollectionType.COLLECTION);
        }
    }

    static final class OfSet<X, E> extends MetaPlural<X, Set<E>, E> implements SetAttribute<X, E> {
        OfSet(ManagedType<?> declaringType, io.athanor.internal.model.Attribute model, Type<?> element) {
            super(declaringType, model, element, CollectionType.SET);
        }
    }

    static final class OfList<X, E> extends MetaPlural<X, List<E>, E> implements ListAttribute<X, E> {
        OfList(ManagedType<?> declaringType, io.athanor.internal.model.Attribute model, Type<?> element) {
            super(declaringType, model, element, CollectionType.LIST);
        }
    }

    static final class OfMap<X, K, V> extends MetaPlural<X, Map<K, V>, V> implements MapAttribute<X, K, V> {
        private final Type<K> keyType;

        OfMap(
                ManagedType<?> declaringType,
                io.athanor.internal.model.Attribute model,
                Type<?> element,
                Type<?> keyType) {
            super(declaringType, model, element, CollectionType.MAP);
            this.keyType = (Type<K>) keyType;
        }

        @Override
        public Class<K> getKeyJavaType() {
            return keyType.getJavaType();
        }

        @Override
        public Type<K> getKeyType() {
            return keyType;
        }
    }
}
