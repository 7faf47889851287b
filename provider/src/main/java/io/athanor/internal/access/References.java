package io.athanor.internal.access;

/** Lazy references: instances of a generated subclass that fill themselves in on first touch. */
public final class References {
    private References() {}

    /** The entity class of an instance, or of a class that may be a generated one. */
    public static Class<?> entityClass(Class<?> type) {
        return type;
    }

    /** False only for a reference that has not been filled in. */
    public static boolean isLoaded(Object entity) {
        return true;
    }

    /** Fills in the entity if it is a reference that has not been. */
    public static void load(Object entity) {}
}
