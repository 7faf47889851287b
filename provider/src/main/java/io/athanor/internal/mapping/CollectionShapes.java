package io.athanor.internal.mapping;

import io.athanor.Loading;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Ordering;
import io.athanor.collections.KeyedMap;
import io.athanor.collections.LargeCollection;
import io.athanor.internal.access.Instantiator;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping.Positions;
import io.athanor.internal.model.CollectionMapping.Shape;
import io.athanor.internal.model.Numbers;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What kind of Java value a collection is, and how it keeps its elements. */
final class CollectionShapes {

    private CollectionShapes() {}

    static Shape of(Site site, Association association) {
        if (association.isToOne()) {
            return Shape.ONE;
        }
        Class<?> type = standardType(site);
        if (type != List.class && site.has(Ordering.class)) {
            throw site.fault("@Ordering applies to a List. Make it one, or use @OrderBy");
        }
        if (type == List.class || type == Collection.class) {
            return site.has(OrderColumn.class) ? Shape.LIST : Shape.BAG;
        }
        if (site.has(OrderColumn.class)) {
            throw site.fault("@OrderColumn applies to a List. Make it one, or use @OrderBy");
        }
        if (type == Set.class || type == SortedSet.class) {
            return type == Set.class ? Shape.SET : Shape.SORTED_SET;
        }
        if (type == Map.class || type == SortedMap.class || type == KeyedMap.class) {
            return ofMap(site, association, type);
        }
        if (type == LargeCollection.class) {
            Loading loading = association.loading(site);
            if (association.kind() == PersistentAttributeType.ELEMENT_COLLECTION
                    || loading == Loading.JOIN
                    || loading == Loading.BATCH) {
                throw site.fault(
                        "a LargeCollection holds entities, and is never loaded whole. Make it a lazy @OneToMany or @ManyToMany");
            }
            return Shape.LARGE;
        }
        boolean plural = Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
        throw site.fault("the type " + type.getSimpleName() + " cannot be " + association.kind()
                + ". Declare it as a Collection, List, Set, SortedSet, Map or SortedMap, or "
                + (plural ? "name its class in @CollectionClass" : "use @ManyToOne, @OneToOne or @Embedded"));
    }

    private static Shape ofMap(Site site, Association association, Class<?> type) {
        JavaType value = site.type().argument(Map.class, 1);
        boolean holdsArrays =
                association.kind() == PersistentAttributeType.ELEMENT_COLLECTION && !site.has(KeyedBy.class);
        if (value == null || !Collection.class.isAssignableFrom(value.raw()) || holdsArrays) {
            return type == SortedMap.class ? Shape.SORTED_MAP : Shape.MAP;
        }
        if (!site.has(KeyedBy.class)
                || type != Map.class
                || site.has(CollectionClass.class)
                || (value.raw() != List.class && value.raw() != Set.class)) {
            throw site.fault(
                    "a map whose values are collections groups its elements. Declare it as a plain Map of Lists or Sets, with @KeyedBy");
        }
        return value.raw() == List.class ? Shape.LIST_GROUPS : Shape.SET_GROUPS;
    }

    /** The declared type, or the interface that the user's own class stands for. */
    private static Class<?> standardType(Site site) {
        CollectionClass own = site.annotations().get(CollectionClass.class);
        if (own == null) {
            return site.type().raw();
        }
        for (Class<?> standard : List.of(List.class, SortedSet.class, Set.class, SortedMap.class, Map.class)) {
            if (standard.isAssignableFrom(own.value()) && site.type().raw().isAssignableFrom(own.value())) {
                return standard;
            }
        }
        throw site.fault("its @CollectionClass " + own.value().getName() + " must be a List, a Set or a Map, and a "
                + site.type() + ". Change one of the two");
    }

    /** The type of the elements; null if the collection is raw. */
    static @Nullable JavaType elementType(Site site) {
        JavaType type = site.type();
        if (type.raw() == LargeCollection.class) {
            return type.argument(LargeCollection.class, 0);
        }
        if (!Map.class.isAssignableFrom(type.raw())) {
            return type.argument(Collection.class, 0);
        }
        JavaType value = type.argument(Map.class, 1);
        return value != null && site.has(KeyedBy.class) && Collection.class.isAssignableFrom(value.raw())
                ? value.argument(Collection.class, 0)
                : value;
    }

    static @Nullable Instantiator ownClass(Site site) {
        CollectionClass own = site.annotations().get(CollectionClass.class);
        return own == null ? null : Constructors.withoutArguments(own.value());
    }

    static @Nullable Positions positions(Site site, ValueMapping element, @Nullable EntityDraft target) {
        Ordering declared = site.annotations().get(Ordering.class);
        if (declared == null) {
            return null;
        }
        AttributePath path = Paths.toAttribute(site, "@Ordering", target, element, declared.value());
        Attribute attribute = path.last();
        if (path.steps().size() > 1
                || !(attribute.mapping() instanceof BasicMapping basic)
                || !basic.slot().updatable()
                || element.javaType().isRecord()) {
            throw site.fault(
                    "@Ordering names '" + path
                            + "', which cannot be set. Name a basic attribute of the element that is neither read-only nor its id");
        }
        Class<?> type = basic.javaType();
        if (declared.function() != void.class) {
            if (declared.from() != 0 || declared.step() != 1) {
                throw site.fault("@Ordering has both a function and from or step. Keep one");
            }
            IntFunction<?> function = function(site, declared.function());
            return new Positions(attribute, index -> position(attribute, type, function.apply(index)));
        }
        if (!Number.class.isAssignableFrom(type) || declared.step() == 0) {
            throw site.fault("@Ordering counts, so it needs a number in '" + path
                    + "' and a step other than 0. Change them, or give a function");
        }
        long from = declared.from();
        long step = declared.step();
        return new Positions(attribute, index -> position(attribute, type, from + step * index));
    }

    static boolean countsDown(Site site) {
        return site.annotations().all(Ordering.class).stream().anyMatch(ordering -> ordering.step() < 0);
    }

    @SuppressWarnings("unchecked") // It is documented to take the index.
    private static IntFunction<?> function(Site site, Class<?> type) {
        if (!IntFunction.class.isAssignableFrom(type) && !Function.class.isAssignableFrom(type)) {
            throw site.fault("the function of @Ordering, " + type.getName()
                    + ", must implement IntFunction or Function<Integer, ?>");
        }
        Object function = Constructors.withoutArguments(type).create();
        return function instanceof IntFunction<?> ofInt ? ofInt : ((Function<Integer, ?>) function)::apply;
    }

    private static Object position(Attribute attribute, Class<?> type, @Nullable Object computed) {
        Object value = computed instanceof Number number && Number.class.isAssignableFrom(type)
                ? Numbers.as(type, number)
                : computed;
        if (value == null || !type.isInstance(value)) {
            throw new PersistenceException("The position " + computed + " does not fit " + attribute + ", which is a "
                    + type.getSimpleName() + ". Widen the attribute, or change @Ordering");
        }
        return value;
    }
}
