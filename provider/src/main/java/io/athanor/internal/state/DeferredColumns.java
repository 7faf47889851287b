package io.athanor.internal.state;

import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.access.Enhancement;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The deferred groups that an entity has yet to load. The enhanced class calls it before it uses one of their fields. */
public final class DeferredColumns implements Consumer<String>, Serializable {
    private static final long serialVersionUID = 1;

    private final String entityName;

    /** The group of each attribute that is missing. */
    private final HashMap<String, String> missing = new HashMap<>();

    private transient @Nullable Entry entry;
    private final transient Map<String, Cohort.Member> members = new HashMap<>(2);

    private DeferredColumns(Entry entry) {
        this.entityName = entry.type().name();
        this.entry = entry;
    }

    /** Null if the entity lacks nothing. */
    public static @Nullable DeferredColumns of(Object entity) {
        return (DeferredColumns) Enhancement.deferral(entity);
    }

    public static @Nullable String groupOf(Attribute attribute) {
        return attribute.mapping() instanceof BasicMapping basic ? basic.slot().deferredGroup() : null;
    }

    public static boolean lacks(Object entity, Attribute attribute) {
        DeferredColumns columns = groupOf(attribute) == null ? null : of(entity);
        return columns != null && columns.missing.containsKey(attribute.name());
    }

    public static boolean lacksGroup(Entry entry, String group) {
        DeferredColumns columns = entry.status() == Entry.Status.DETACHED ? null : of(entry.entity());
        return columns != null && columns.missing.containsValue(group);
    }

    /** Leaves an attribute to be loaded on first touch, with the cohort of its group. */
    public static void defer(Entry entry, Attribute attribute, Cohort cohort) {
        DeferredColumns columns = of(entry.entity());
        if (columns == null) {
            columns = new DeferredColumns(entry);
            Enhancement.setDeferral(entry.entity(), columns);
        }
        String group = Objects.requireNonNull(groupOf(attribute));
        columns.missing.put(attribute.name(), group);
        columns.members.computeIfAbsent(group, name -> new Cohort.Member(entry)).join(cohort);
    }

    /** Notes that the attribute has its value. */
    public static void arrived(Object entity, Attribute attribute) {
        DeferredColumns columns = of(entity);
        String group = columns == null ? null : columns.missing.remove(attribute.name());
        if (columns == null || group == null || columns.missing.containsValue(group)) {
            return;
        }
        if (columns.entry != null) {
            Objects.requireNonNull(columns.members.remove(group)).quit();
        }
        if (columns.missing.isEmpty()) {
            Enhancement.setDeferral(entity, null);
        }
    }

    /** Loads the attribute, if it is missing. */
    public static void load(Object entity, Attribute attribute) {
        if (lacks(entity, attribute)) {
            Objects.requireNonNull(of(entity)).accept(attribute.name());
        }
    }

    /** Loads all that is missing. It throws if something is, and the entity is detached. */
    public static void loadAll(Object entity, EntityType type) {
        if (type.enhanced() && of(entity) != null) {
            type.attributes().forEach(attribute -> load(entity, attribute));
        }
    }

    @Override
    public void accept(String attribute) {
        String group = missing.get(attribute);
        if (group == null) {
            return;
        }
        if (entry == null) {
            throw DetachedHook.unloaded(entityName + "." + attribute);
        }
        Objects.requireNonNull(members.get(group)).load();
    }

    void release() {
        entry = null;
        members.values().forEach(Cohort.Member::quit);
        members.clear();
    }
}
