package io.athanor.internal.access;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where the uses of one field of an enhanced class meet the engine. There is one for the whole JVM, because an object
 * belongs to no factory until it is persisted.
 */
public final class FieldHook {
    private static final ClassValue<Map<String, FieldHook>> BY_CLASS = new ClassValue<>() {
        @Override
        protected Map<String, FieldHook> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private record Registered(Class<?> ownerClass, FieldWatcher watcher) {}

    private final String name;
    private final String nameForReferences;
    private final @Nullable Property deferral;
    private final AlarmField alarm;
    private final List<Registered> watchers = new CopyOnWriteArrayList<>();

    private FieldHook(Field field) {
        this.name = field.getName();
        this.nameForReferences = Getters.ofField(name);
        this.deferral = Enhancement.deferralOf(field.getDeclaringClass());
        this.alarm = AlarmField.of(field.getDeclaringClass());
    }

    public static FieldHook of(Field field) {
        return BY_CLASS.get(field.getDeclaringClass()).computeIfAbsent(field.getName(), name -> new FieldHook(field));
    }

    /** Of a field that the class declares or inherits. */
    public static FieldHook of(Class<?> owner, String name) {
        Field field = Enhancement.inherited(owner, name);
        if (field == null) {
            throw new NoSuchFieldError(owner.getName() + "." + name);
        }
        return of(field);
    }

    /** Watches the field in the instances of exactly this class. The newest watcher of a class is the one in charge. */
    public void add(Class<?> ownerClass, FieldWatcher watcher) {
        watchers.add(0, new Registered(ownerClass, watcher));
    }

    public void remove(Class<?> ownerClass, FieldWatcher watcher) {
        watchers.remove(new Registered(ownerClass, watcher));
    }

    /** Every watcher of the instances of a class, the newest first. */
    public List<FieldWatcher> watchersOf(Class<?> ownerClass) {
        return watchers.stream()
                .filter(each -> each.ownerClass == ownerClass)
                .map(Registered::watcher)
                .toList();
    }

    /** Loads what the owner lacks for this field to have its value. */
    @SuppressWarnings("unchecked") // See Enhancement.setDeferral.
    public void touch(Object owner) {
        ReferenceHook pending = References.hook(owner);
        if (pending != null && !Quiet.isOn()) {
            pending.accept(nameForReferences);
        }
        if (deferral != null && deferral.get(owner) instanceof Consumer<?> missing && !Quiet.isOn()) {
            ((Consumer<String>) missing).accept(name);
        }
    }

    public void beforeWrite(Object owner) {
        touch(owner);
        alarm.ring(owner);
    }

    /** Null if the field behaves as a plain one. */
    public @Nullable FieldWatcher watcherOf(Object owner) {
        if (watchers.isEmpty() || Quiet.isOn()) {
            return null;
        }
        Class<?> ownerClass = References.entityClass(owner.getClass());
        for (Registered each : watchers) {
            if (each.ownerClass == ownerClass) {
                return each.watcher;
            }
        }
        return null;
    }
}
