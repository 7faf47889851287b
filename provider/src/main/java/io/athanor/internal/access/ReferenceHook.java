package io.athanor.internal.access;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a lazy reference calls before each of its methods, until it is filled in. It is held as a {@code Consumer} so
 * that the generated class, which lives in the user's module, names no class of ours.
 */
public abstract class ReferenceHook implements Consumer<String> {

    /** @param method the name of the method if it has no parameters, else empty */
    @Override
    public final void accept(String method) {
        if (!freeGetters().contains(method)) {
            touch();
        }
    }

    /** Called for the application's use of the reference, as opposed to a request to load it. */
    public void touch() {
        load();
    }

    /** Whether the reference has to be loaded even for its id. */
    public boolean lacksId() {
        return false;
    }

    /** The superclass whose attributes the reference has already; null if it has only its id. */
    public @Nullable Class<?> loadedClass() {
        return null;
    }

    /** Fills in the reference, or throws. */
    public abstract void load();

    /** The methods that work without loading: the getters of the id, and of whatever else is there already. */
    public abstract Set<String> freeGetters();

    /** What takes its place when the session lets go of the reference. */
    public DetachedHook detached() {
        return new DetachedHook(this);
    }

    /** The entity and how it was reached, for messages. */
    public abstract String description();
}
