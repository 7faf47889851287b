package io.athanor.internal.access;

import org.jspecify.annotations.Nullable;

/** Lazy references: instances of a generated subclass that fill themselves in on first touch. */
public final class References {

    private References() {}

    /** Whether a subclass could see every call on an instance. If not, the entity is never loaded lazily. */
    public static boolean possibleFor(Class<?> entityClass) {
        return ReferenceGenerator.methodsToOverride(entityClass) != null;
    }

    /** A new instance that behaves as a plain one until it is {@linkplain #setHook given a hook}. */
    public static Object create(Class<?> entityClass) {
        return ReferenceClass.of(entityClass).instantiate();
    }

    /** The entity class of a class that may be a generated one. */
    public static Class<?> entityClass(Class<?> type) {
        return isGenerated(type) ? type.getSuperclass() : type;
    }

    public static boolean isGenerated(Class<?> type) {
        return type.isSynthetic() && type.getName().endsWith(ReferenceGenerator.SUFFIX);
    }

    /** Null for a plain instance, and for a reference that has been filled in. */
    public static @Nullable ReferenceHook hook(Object entity) {
        return isGenerated(entity.getClass())
                ? ReferenceClass.of(entity.getClass().getSuperclass()).hook(entity)
                : null;
    }

    public static void setHook(Object reference, @Nullable ReferenceHook hook) {
        ReferenceClass.of(reference.getClass().getSuperclass()).setHook(reference, hook);
    }

    /** False only for a reference that has not been filled in. */
    public static boolean isLoaded(Object entity) {
        return hook(entity) == null;
    }

    /** Fills in the entity if it is a reference that has not been. */
    public static void load(Object entity) {
        ReferenceHook hook = hook(entity);
        if (hook != null) {
            hook.load();
        }
    }

    /** True only for a reference by natural key whose id is not known yet. */
    public static boolean lacksId(Object entity) {
        ReferenceHook hook = hook(entity);
        return hook != null && hook.lacksId();
    }

    /** Loads a reference by natural key, if that is what it takes to learn its id. */
    public static void requireId(Object entity) {
        if (lacksId(entity)) {
            load(entity);
        }
    }
}
