package io.athanor.internal.access;

import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hook of a lazy reference that no session will fill in any more. */
public final class DetachedHook extends ReferenceHook implements Serializable {
    private static final long serialVersionUID = 1;

    private final Set<String> freeGetters;
    private final String description;
    private final boolean lacksId;
    private final @Nullable Class<?> loadedClass;

    public DetachedHook(ReferenceHook attached) {
        this.freeGetters = Set.copyOf(attached.freeGetters());
        this.description = attached.description();
        this.lacksId = attached.lacksId();
        this.loadedClass = attached.loadedClass();
    }

    @Override
    public @Nullable Class<?> loadedClass() {
        return loadedClass;
    }

    @Override
    public boolean lacksId() {
        return lacksId;
    }

    /** The error for touching something that was not loaded while its session had it. */
    public static PersistenceException unloaded(String description) {
        return new PersistenceException(
                description + " was not loaded, and its session has been closed or cleared, or has detached it."
                        + " Load it while it is managed: with join fetch in the query, with an entity graph, by"
                        + " PersistenceUnitUtil.load, or by touching it. Or merge the entity into an open session.");
    }

    @Override
    public void load() {
        throw unloaded(description);
    }

    @Override
    public Set<String> freeGetters() {
        return freeGetters;
    }

    @Override
    public String description() {
        return description;
    }
}
