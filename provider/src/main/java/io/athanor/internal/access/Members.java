package io.athanor.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;

/** Opens the members of the user's classes, and words what goes wrong in them. */
final class Members {

    private Members() {}

    static <T extends AccessibleObject & Member> T open(T member) {
        if (!member.trySetAccessible()) {
            throw closed(member.getDeclaringClass());
        }
        return member;
    }

    static PersistenceException closed(Class<?> type) {
        return new PersistenceException("Athanor may not reach into " + type.getName() + ". Add 'opens "
                + type.getPackageName() + ";' to the declaration of " + type.getModule() + ".");
    }

    /** Wraps what the user's code threw, as the specification asks. Errors and persistence exceptions stay as they are. */
    static PersistenceException failure(String action, Throwable thrown) {
        Throwable cause = thrown instanceof InvocationTargetException wrapper ? wrapper.getTargetException() : thrown;
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof PersistenceException known
                ? known
                : new PersistenceException(action + " failed: " + cause, cause);
    }
}
