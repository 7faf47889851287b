package io.athanor.internal.cache;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where the rows of one hierarchy are kept, by key. */
interface Store {

    @Nullable
    CachedRow get(Object key);

    void put(Object key, CachedRow row);

    void remove(Object key);

    void removeIf(Predicate<CachedRow> condition);

    void clear();
}
