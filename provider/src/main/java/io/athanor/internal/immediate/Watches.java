package io.athanor.internal.immediate;

import io.athanor.events.AttributeEvent;
import io.athanor.events.AttributePhase;
import io.athanor.events.Registration;
import io.athanor.internal.access.Enhancement;
import io.athanor.internal.access.FieldHook;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The attributes that one factory watches, from its start until it is closed. With no enhanced class there are none. */
public final class Watches implements AutoCloseable {
    private record Key(EntityType type, Attribute attribute) {}

    private final Model model;
    private final Map<Key, Watch> watches = new ConcurrentHashMap<>();
    private final Map<CollectionMapping, Rekeying> rekeyings = new HashMap<>();

    public Watches(Model model) {
        this.model = model;
        try {
            for (EntityType type : model.entities()) {
                if (type.enhanced()) {
                    watchAttributes(type);
                }
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void watchAttributes(EntityType type) {
        type.validators().forEach((attribute, methods) -> {
            Watch watch = watch(type, attribute);
            if (watch instanceof CollectionWatch collection) {
                collection.mustSeeElements("@Validates");
            }
            watch.checks().validateWith(methods);
        });
        for (Attribute attribute : type.attributes()) {
            if (Enhancement.backingField(attribute.property()) != null && hasConsequences(type, attribute)) {
                watch(type, attribute);
            }
        }
    }

    private static boolean hasConsequences(EntityType type, Attribute attribute) {
        if (attribute.mapping() instanceof CollectionMapping collection) {
            return TwoSides.applyTo(collection)
                    || Rekeying.appliesTo(collection)
                    || collection.positions() != null
                    || collection.partition() != null;
        }
        return (attribute.mapping() instanceof ReferenceMapping reference
                        && reference.relationship().twoWay())
                || type.idOfs().stream()
                        .anyMatch(pair ->
                                pair.id().equals(attribute) || pair.reference().equals(attribute));
    }

    /** See {@link io.athanor.events.Events#onAttribute}. */
    @SuppressWarnings("ReferenceEquality") // One action may be registered twice, and each registration is its own.
    public <T> Registration onAttribute(
            AttributePhase phase, Class<T> owner, String name, Consumer<? super AttributeEvent<T>> action) {
        Checks.Listener<T> listener = new Checks.Listener<>(
                Objects.requireNonNull(phase, "phase"), owner, Objects.requireNonNull(action, "listener"));
        List<Checks> heard = new ArrayList<>();
        Set<String> names = new TreeSet<>();
        for (EntityType type : model.entities()) {
            if (owner.isAssignableFrom(type.javaType())) {
                type.attributes().forEach(attribute -> names.add(attribute.name()));
                Attribute attribute = type.attribute(name);
                if (attribute != null) {
                    heard.add(watchFor(phase, type, attribute).checks());
                }
            }
        }
        if (heard.isEmpty()) {
            throw new IllegalArgumentException("No entity that is a " + owner.getSimpleName() + " has an attribute '"
                    + name + "'." + Nearest.suggestion(name, names));
        }
        heard.forEach(checks -> checks.listeners().add(listener));
        return () -> heard.forEach(checks -> checks.listeners().removeIf(each -> each == listener));
    }

    private Watch watchFor(AttributePhase phase, EntityType type, Attribute attribute) {
        if (!type.enhanced()) {
            throw new PersistenceException("Listening to " + attribute + " needs " + type + " to be enhanced."
                    + " Add io.athanor:athanor-tooling to the compiler's class path, or run with it as -javaagent.");
        }
        Watch watch = watch(type, attribute);
        if (phase != AttributePhase.SET) {
            if (!(watch instanceof CollectionWatch collection)) {
                throw new IllegalArgumentException(
                        attribute + " is no collection, so it has no " + phase + " events. Listen for SET.");
            }
            collection.mustSeeElements("Listening for " + phase);
        }
        return watch;
    }

    private synchronized Watch watch(EntityType type, Attribute attribute) {
        Watch watch = watches.get(new Key(type, attribute));
        if (watch == null) {
            Field field = Enhancement.backingField(attribute.property());
            if (field == null) {
                throw new PersistenceException("Changes to " + attribute
                        + " cannot be seen, since no field has the property's name. Rename the field.");
            }
            Checks checks = new Checks(type, attribute, FieldHook.of(field));
            watch = attribute.mapping() instanceof CollectionMapping collection
                            && collection.shape() != CollectionMapping.Shape.ONE
                    ? new CollectionWatch(checks, collection, new TwoSides(this), rekeying(collection))
                    : new ValueWatch(checks, type, this);
            watches.put(new Key(type, attribute), watch);
            checks.hook().add(type.javaType(), watch);
        }
        return watch;
    }

    /** Also watches the attributes of the elements that make their keys. */
    private @Nullable Rekeying rekeying(CollectionMapping map) {
        Rekeying rekeying = rekeyings.get(map);
        EntityType target = map.target();
        if (rekeying == null && target != null && Rekeying.appliesTo(map)) {
            rekeying = new Rekeying(map);
            rekeyings.put(map, rekeying);
            for (EntityType element : target.withDescendants()) {
                for (Attribute attribute : element.attributes()) {
                    if (element.enhanced()
                            && rekeying.dependsOn(attribute)
                            && Enhancement.backingField(attribute.property()) != null) {
                        ((ValueWatch) watch(element, attribute)).feeds(rekeying);
                    }
                }
            }
        }
        return rekeying;
    }

    /** Null if the attribute is not watched in the entity's class. */
    @Nullable
    Watch of(Object entity, Attribute attribute) {
        EntityType type = model.entity(entity.getClass());
        return type == null ? null : watches.get(new Key(type, attribute));
    }

    @Override
    public void close() {
        watches.forEach((key, watch) -> watch.checks().hook().remove(key.type().javaType(), watch));
    }
}
