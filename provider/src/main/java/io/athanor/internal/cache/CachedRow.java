package io.athanor.internal.cache;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row in the cache.
 *
 * @param entity the name of its real class's entity
 */
public record CachedRow(String entity, @Nullable Object[] values) implements Serializable {}
