package io.athanor.internal.session;

import io.athanor.collections.LargeCollection;
import io.athanor.internal.access.References;
import io.athanor.internal.flush.AttributeChanges;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.flush.Flush;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.Links;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Looking into a session's entities, and telling it what to take for stored. */
final class EntityViews {

    private final SessionCore core;
    private final Workspace work;

    EntityViews(SessionCore core) {
        this.core = core;
        this.work = core.work;
    }

    /** The entities with this status once the cascades and orphan removals of a flush have run. */
    Set<Object> withStatus(Entry.Status status) {
        return matching(entry -> entry.status() == status);
    }

    Set<Object> modified() {
        Dirty dirty = new Dirty(work);
        return matching(entry -> entry.status() == Entry.Status.MANAGED && dirty.any(entry) && writesSomething(entry));
    }

    private boolean writesSomething(Entry entry) {
        Set<String> changed =
                new HashSet<>(AttributeChanges.of(work, entry.entity()).keySet());
        entry.type().collections().stream()
                .filter(mapping -> !mapping.layout().owning())
                .forEach(mapping -> changed.remove(mapping.path().toString()));
        changed.removeIf(name -> entry.type().attribute(name) != null
                && Objects.requireNonNull(entry.type().attribute(name)).mapping() instanceof ValueMapping value
                && value.slots().stream().noneMatch(Slot::updatable));
        return !changed.isEmpty();
    }

    private Set<Object> matching(Predicate<Entry> condition) {
        core.unit().cascade();
        return Collections.unmodifiableSet(
                Links.identitySet(List.copyOf(work.context().entries()).stream()
                        .filter(condition)
                        .map(Entry::entity)
                        .toList()));
    }

    void setLoaded(Entry entry, String name, @Nullable Object given) {
        Attribute attribute = UnitUtilities.attribute(entry.type(), name);
        Class<?> expected = BasicTypes.boxed(attribute.javaType());
        Object value = EntityArguments.widened(given, expected);
        if (value == null ? attribute.javaType().isPrimitive() : !expected.isInstance(value)) {
            throw new IllegalArgumentException(
                    attribute + " is a " + attribute.javaType().getName() + ", not "
                            + (value == null ? "null." : "a " + value.getClass().getName() + "."));
        }
        if (entry.status() == Entry.Status.NEW
                || entry.type().identity().attributes().contains(attribute)) {
            throw new IllegalArgumentException(
                    entry.status() == Entry.Status.NEW
                            ? "This " + entry.type()
                                    + " has no row yet, so nothing of it is loaded. Flush first, or just set the attribute."
                            : attribute + " is the id, which never changes.");
        }
        References.load(entry.entity());
        DeferredColumns.arrived(entry.entity(), attribute);
        attribute.set(entry.entity(), value);
        takeForStored(entry, List.of(attribute));
    }

    /** What was changed while the entity was read-only is never written, so it counts as stored from then on. */
    void setReadOnly(Entry entry, boolean readOnly) {
        if (entry.status() == Entry.Status.NEW) {
            throw new IllegalArgumentException(
                    "This " + entry.type() + " has yet to be inserted, and cannot be read-only. Flush first.");
        }
        EntityType loaded = entry.loadedAs();
        if (!readOnly && loaded != null && work.context().isReadOnly(entry)) {
            takeForStored(
                    entry,
                    loaded.attributes().stream()
                            .filter(attribute -> attribute != loaded.hierarchy().version()
                                    && !DeferredColumns.lacks(entry.entity(), attribute))
                            .toList());
        }
        work.context().setReadOnly(entry, readOnly);
    }

    private void takeForStored(Entry entry, List<Attribute> attributes) {
        Object[] row = entry.row().clone();
        attributes.forEach(attribute -> attribute.write(entry.entity(), row));
        entry.setRow(row);
        work.context().rowStored(entry);
        for (CollectionMapping mapping :
                Objects.requireNonNull(entry.loadedAs()).collections()) {
            if (attributes.contains(mapping.path().steps().get(0))) {
                Flush.takeForStored(entry.collection(mapping));
            }
        }
    }

    Map<String, Object> toMap(@Nullable Object entity, String[] paths) {
        EntityType type = work.typeOf(entity);
        List<List<String>> steps =
                Arrays.stream(paths).map(path -> List.of(path.split("\\.", -1))).toList();
        steps.forEach(path -> check(type, path));
        return toMap(type, Objects.requireNonNull(entity), steps);
    }

    /** A misspelt path is an error even where there is nothing to follow it to. */
    private static void check(AttributeOwner start, List<String> path) {
        AttributeOwner owner = start;
        for (String name : path) {
            if (owner == null) {
                throw new IllegalArgumentException(
                        "The path '" + String.join(".", path) + "' goes on past a basic value, at '" + name + "'.");
            }
            Mapping mapping = UnitUtilities.attribute(owner, name).mapping();
            if (mapping instanceof AnyMapping) {
                return;
            }
            Mapping value = mapping instanceof CollectionMapping collection
                    ? collection.layout().element()
                    : mapping;
            owner = value instanceof ReferenceMapping reference
                    ? reference.target()
                    : value instanceof EmbeddedMapping embedded ? embedded : null;
        }
    }

    private Map<String, Object> toMap(AttributeOwner type, Object owner, List<List<String>> paths) {
        References.load(owner);
        Map<String, Object> map = new LinkedHashMap<>();
        for (Attribute attribute : type.attributes()) {
            List<List<String>> named = paths.stream()
                    .filter(path -> path.get(0).equals(attribute.name()))
                    .toList();
            Mapping mapping = attribute.mapping();
            if (mapping instanceof BasicMapping || mapping instanceof EmbeddedMapping || !named.isEmpty()) {
                DeferredColumns.load(owner, attribute);
                List<List<String>> rest = named.stream()
                        .filter(path -> path.size() > 1)
                        .map(path -> path.subList(1, path.size()))
                        .toList();
                map.put(attribute.name(), plain(mapping, attribute.get(owner), rest));
            }
        }
        return map;
    }

    private @Nullable Object plain(Mapping mapping, @Nullable Object value, List<List<String>> paths) {
        if (value == null || mapping instanceof BasicMapping) {
            return value;
        }
        if (!(mapping instanceof CollectionMapping collection)) {
            return toMap(mapping instanceof EmbeddedMapping embedded ? embedded : work.typeOf(value), value, paths);
        }
        if (value instanceof LargeCollection) {
            throw new IllegalArgumentException(
                    collection + " is a large collection, which is never loaded whole. Use its select().");
        }
        if (value instanceof LazyValue<?> lazy) {
            lazy.load();
        }
        ValueMapping element = collection.layout().element();
        UnaryOperator<@Nullable Object> each = item -> plain(element, item, paths);
        if (!(value instanceof Map<?, ?> entries)) {
            return collection.shape() == CollectionMapping.Shape.ONE
                    ? each.apply(value)
                    : ((Collection<?>) value).stream().map(each).toList();
        }
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        entries.forEach((key, item) -> map.put(
                key,
                collection.shape().isGrouped()
                        ? ((Collection<?>) item).stream().map(each).toList()
                        : each.apply(item)));
        return map;
    }
}
