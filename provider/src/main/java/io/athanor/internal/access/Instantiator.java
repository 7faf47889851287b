package io.athanor.internal.access;

import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/** Calls one constructor of the user's class, whatever its visibility. */
public final class Instantiator {
    private final Constructor<?> constructor;

    public Instantiator(Constructor<?> constructor) {
        this.constructor = constructor;
    }

    public Constructor<?> constructor() {
        return constructor;
    }

    public Object create(@Nullable Object... arguments) {
        throw new UnsupportedOperationException("Instantiator.create");
    }
}
