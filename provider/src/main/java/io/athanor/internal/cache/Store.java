package io.athanor.internal.cache;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map whose every operation on one key is atomic, for all who share it. A provider may compare values by their bytes,
 * so those that are expected are only ever strings.
 */
interface Store {
    @Nullable
    Object get(Object key);

    void put(Object key, Object value);

    /** @param expected null for no value */
    boolean replace(Object key, @Nullable String expected, Object value);

    void remove(Object key);

    void removeIf(Predicate<Object> value);

    void clear();
}
