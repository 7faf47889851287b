package io.athanor.internal.metamodel;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The metamodels of this JVM, for deserialized objects to find theirs. It keeps none of them alive. */
public final class LiveMetamodels {
    private static final List<WeakReference<AthanorMetamodel>> ALL = new ArrayList<>();

    private LiveMetamodels() {}

    public static synchronized void add(AthanorMetamodel metamodel) {
        for (int i = ALL.size() - 1; i >= 0; i--) {
            if (ALL.get(i).refersTo(null)) {
                ALL.remove(i);
            }
        }
        ALL.add(new WeakReference<>(metamodel));
    }

    /**
     * Of those that have an entity of a class, the newest with this {@linkplain AthanorMetamodel#fingerprint
     * fingerprint}, or else the newest of all. Null if none has such an entity.
     */
    public static synchronized @Nullable AthanorMetamodel find(Class<?> entityClass, int fingerprint) {
        AthanorMetamodel newest = null;
        for (int i = ALL.size() - 1; i >= 0; i--) {
            AthanorMetamodel candidate = ALL.get(i).get();
            if (candidate != null
                    && candidate.model().entities().stream()
                            .anyMatch(entity -> entityClass.isAssignableFrom(entity.javaType()))) {
                if (candidate.fingerprint() == fingerprint) {
                    return candidate;
                }
                newest = newest == null ? candidate : newest;
            }
        }
        return newest;
    }
}
