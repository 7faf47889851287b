package io.athanor.internal.immediate;

import io.athanor.collections.KeyedMap;
import io.athanor.events.AttributePhase;
import io.athanor.internal.access.References;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.CollectionMapping.Partition;
import io.athanor.internal.model.CollectionMapping.Positions;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.LoadStates;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Watches a collection or a map. The field keeps the real one; the application is given views that report here. */
final class CollectionWatch implements Watch {
    private static final Set<Class<?>> VIEWABLE = Set.of(
            Collection.class, List.class, Set.class, SortedSet.class, Map.class, SortedMap.class, KeyedMap.class);

    private final Checks checks;
    private final Attribute attribute;
    private final CollectionMapping mapping;
    private final TwoSides sides;
    private final @Nullable Rekeying rekeying;

    CollectionWatch(Checks checks, CollectionMapping mapping, TwoSides sides, @Nullable Rekeying rekeying) {
        this.checks = checks;
        this.attribute = checks.attribute();
        this.mapping = mapping;
        this.sides = sides;
        this.rekeying = rekeying;
    }

    @Override
    public Checks checks() {
        return checks;
    }

    void mustSeeElements(String purpose) {
        if (!VIEWABLE.contains(attribute.javaType())) {
            throw new PersistenceException(purpose + " needs to see the elements of " + attribute
                    + " come and go, but it is declared as a "
                    + attribute.javaType().getSimpleName() + ". Declare it as a List, a Set, a Collection or a Map.");
        }
    }

    @Override
    public Object view(Object owner, Object collection) {
        Object real = Objects.requireNonNull(guarded(View.unwrap(collection)));
        if (real != collection) {
            attribute.set(owner, real);
        }
        // A view would hide the user's own class, so there is one only where somebody must hear of the elements.
        return mapping.collectionClass() != null && !TwoSides.applyTo(mapping) && checks.isEmpty()
                ? real
                : View.of(real, new Of(owner));
    }

    @Override
    public void write(Object owner, @Nullable Object given, boolean constructing) {
        Object old = attribute.get(owner);
        Object value = View.unwrap(checks.admit(AttributePhase.SET, owner, old, View.unwrap(given)));
        if (value == old) {
            return;
        }
        Set<Object> leaving = newSet();
        boolean readable = !(old instanceof LazyValue<?> lazy) || lazy.state() != null;
        leaving.addAll(
                readable && TwoSides.applyTo(mapping) ? Elements.of(mapping, old) : Known.elements(mapping, old));
        Set<Object> staying = newSet();
        value = guarded(admitElements(value, element -> {
            boolean known = leaving.remove(element) ? staying.add(element) : staying.contains(element);
            return known ? element : checks.admit(AttributePhase.ADD, owner, null, element);
        }));
        leaving.forEach(element -> checks.announce(AttributePhase.REMOVE, owner, null, element));
        attribute.set(owner, value);
        leaving.forEach(new Of(owner)::left);
        if (!constructing) {
            constructed(owner);
        }
    }

    @Override
    public void constructed(Object owner) {
        Of collection = new Of(owner);
        Object value = attribute.get(owner);
        new ArrayList<>(Known.elements(mapping, value)).forEach(collection::arrived);
        if (value instanceof List<?> list && LoadStates.isValueLoaded(value)) {
            collection.moved(list, 0);
        }
    }

    /** The collection itself, or a copy if some element has been replaced. */
    private @Nullable Object admitElements(@Nullable Object value, UnaryOperator<Object> admit) {
        List<Object> given = new ArrayList<>(Known.elements(mapping, value));
        List<Object> admitted = new ArrayList<>(given);
        admitted.replaceAll(admit);
        if (admitted.equals(given)) {
            return value;
        }
        Object copy = Elements.create(mapping, admitted.size());
        if (value instanceof Map<?, ?> map && mapping.layout().elementKey() == null) {
            Iterator<Object> elements = admitted.iterator();
            map.keySet().forEach(key -> Elements.asMap(copy).put(key, elements.next()));
        } else {
            admitted.forEach(element -> Elements.add(mapping, copy, element));
        }
        return copy;
    }

    private Set<Object> newSet() {
        return mapping.target() == null ? new HashSet<>() : Collections.newSetFromMap(new IdentityHashMap<>());
    }

    private @Nullable Object guarded(@Nullable Object value) {
        return value instanceof Map ? Elements.guard(mapping, Elements.asMap(value)) : value;
    }

    /** The collection of one owner, as its views see it. */
    final class Of {
        private final Object owner;

        private Of(Object owner) {
            this.owner = owner;
        }

        CollectionMapping mapping() {
            return mapping;
        }

        @Nullable
        Object admit(@Nullable Object element) {
            return checks.admit(AttributePhase.ADD, owner, null, element);
        }

        void release(@Nullable Object element) {
            checks.announce(AttributePhase.REMOVE, owner, null, element);
        }

        /** Whether the other side has put the element here already, so that code which sets both sides adds it once. */
        boolean hasFromOtherSide(@Nullable Object element) {
            if (element == null
                    || !TwoSides.applyTo(mapping)
                    || (mapping.layout().owning() && mapping.shape() == CollectionMapping.Shape.LIST)) {
                return false;
            }
            Attribute foreignKey = TwoSides.foreignKey(mapping);
            return (foreignKey == null || foreignKey.get(element) == owner) && Known.holds(mapping, owner, element);
        }

        /** False if it may be only equal to the element that the collection holds. */
        boolean isOwnElement(@Nullable Object element) {
            Attribute foreignKey = TwoSides.foreignKey(mapping);
            return element == null
                    || !TwoSides.applyTo(mapping)
                    || (foreignKey != null && foreignKey.get(element) == owner);
        }

        void arrived(@Nullable Object element) {
            if (element == null) {
                return;
            }
            Partition partition = mapping.partition();
            Attribute side = partition == null ? null : partition.attribute();
            if (partition != null && side != null) {
                References.load(element);
                side.set(element, ((BasicMapping) side.mapping()).type().toJava(partition.stored()));
            }
            sides.arrived(owner, mapping, element);
            if (rekeying != null) {
                rekeying.added(owner, element);
            }
        }

        /** It may have left only one of its places, as in the middle of a swap. */
        void left(@Nullable Object element) {
            if (element != null && TwoSides.applyTo(mapping) && !Known.holds(mapping, owner, element)) {
                sides.left(owner, mapping, element);
            }
        }

        /** The elements from an index on may be at other places than before. */
        void moved(List<?> list, int from) {
            Positions positions = mapping.positions();
            for (int index = from; positions != null && index < list.size(); index++) {
                Object element = list.get(index);
                if (element != null) {
                    References.load(element);
                    positions.attribute().set(element, positions.valueAt().apply(index));
                }
            }
        }

        void inUse(Object map) {
            if (rekeying != null) {
                rekeying.inUse(owner, map);
            }
        }
    }
}
