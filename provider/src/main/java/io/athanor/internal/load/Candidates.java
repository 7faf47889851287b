package io.athanor.internal.load;

import io.athanor.internal.cache.CacheAccess;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where to look for the keys that are likely to be wanted next.
 *
 * @param waiting offers those of the lazy things that the session has, until one is refused
 * @param sources where the rows that have not been reached hold more
 * @param lacking whether the session has yet to load what one of those stands for
 * @param cache gives the entity with a key if the second-level cache has it
 * @param mayHaveNoRows whether it is an answer that a key has no rows
 */
record Candidates(
        Consumer<Predicate<Object>> waiting,
        Collection<KeySource> sources,
        Predicate<Object> lacking,
        Function<Object, CacheAccess.@Nullable Hit> cache,
        boolean mayHaveNoRows) {

    static final Consumer<Predicate<Object>> NONE_WAITING = taker -> {};
    static final Function<Object, CacheAccess.@Nullable Hit> NOT_CACHED = key -> null;
}
