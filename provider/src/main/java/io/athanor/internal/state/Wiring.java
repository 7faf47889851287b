package io.athanor.internal.state;

import io.athanor.internal.access.Enhancement;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.CascadeType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Connects one alarm to an entity and to all that it holds. That fails where something could change unheard: an array, a
 * {@code Date}, a converter's own class, a collection that the application made.
 */
final class Wiring {
    private static final Set<Class<?>> IMMUTABLE = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            BigInteger.class,
            UUID.class);

    private final Alarm alarm;
    private final Entry entry;
    private final PersistenceContext context;
    private final Consumer<Entry> targets;

    /** @param targets is given each managed entity that this one refers to */
    Wiring(Alarm alarm, Entry entry, PersistenceContext context, Consumer<Entry> targets) {
        this.alarm = alarm;
        this.entry = entry;
        this.context = context;
        this.targets = targets;
    }

    /** Whether the classes allow it. What an instance holds may still not. */
    static boolean isPossible(EntityType type) {
        return type.enhanced() && !type.shared() && announceWrites(type.javaType(), type.attributes());
    }

    private static boolean announceWrites(Class<?> owner, List<Attribute> attributes) {
        return attributes.stream()
                .allMatch(attribute -> (owner.isRecord() || Enhancement.announcesWrites(owner, attribute.property()))
                        && announcesWrites(attribute.mapping()));
    }

    private static boolean announcesWrites(@Nullable Mapping mapping) {
        if (mapping instanceof CollectionMapping collection) {
            return announcesWrites(collection.layout().element())
                    && announcesWrites(collection.layout().index());
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            return announceWrites(embedded.javaType(), embedded.attributes());
        }
        // Any key but the id may change, and takes the foreign key with it.
        return !(mapping instanceof ReferenceMapping reference) || reference.byId();
    }

    boolean connect(Object owner, List<Attribute> attributes) {
        if (!owner.getClass().isRecord() && !alarm.enter(owner)) {
            return false;
        }
        for (int i = 0; i < attributes.size(); i++) {
            if (!connect(attributes.get(i).mapping(), attributes.get(i).get(owner))) {
                return false;
            }
        }
        return true;
    }

    private boolean connect(Mapping mapping, @Nullable Object value) {
        if (value == null) {
            return true;
        } else if (mapping instanceof CollectionMapping collection) {
            return connectElements(collection, value);
        } else if (mapping instanceof EmbeddedMapping embedded) {
            return value.getClass() == embedded.javaType() && connect(value, embedded.attributes());
        } else if (mapping instanceof ReferenceMapping reference) {
            return isSettled(value, reference.target(), reference.relationship());
        } else if (mapping instanceof AnyMapping) {
            return isManaged(context.entryOf(value));
        }
        return IMMUTABLE.contains(value.getClass())
                || value instanceof Enum
                || value.getClass().getPackageName().equals("java.time");
    }

    private boolean connectElements(CollectionMapping mapping, Object value) {
        CollectionState state = entry.collection(mapping);
        if (state.isUnopened(value) || (value instanceof LargeValue<?> large && large.belongsTo(entry.entity()))) {
            return true;
        }
        if (mapping.shape() != CollectionMapping.Shape.ONE && !state.hearsChangesTo(value)) {
            return false;
        }
        EntityType target = mapping.target();
        for (Object element : Elements.of(mapping, value)) {
            if (element != null
                    && !(target == null
                            ? connect(mapping.layout().element(), element)
                            : isSettled(element, target, mapping.relationship()))) {
                return false;
            }
        }
        ValueMapping index = mapping.layout().index();
        return index == null
                || !(Elements.forReading(value) instanceof Map<?, ?> map)
                || map.keySet().stream().allMatch(key -> connect(index, key));
    }

    /** Whether a flush has nothing to do or to refuse on account of this target. */
    private boolean isSettled(Object target, EntityType type, Relationship relationship) {
        Entry known = context.entryOf(type, target);
        return known != null
                ? isManaged(known)
                : !relationship.cascades(CascadeType.PERSIST) && !relationship.orphanRemoval();
    }

    private boolean isManaged(@Nullable Entry target) {
        if (target == null || target.status() != Entry.Status.MANAGED) {
            return false;
        }
        targets.accept(target);
        return true;
    }
}
