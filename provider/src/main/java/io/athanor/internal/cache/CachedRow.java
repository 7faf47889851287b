package io.athanor.internal.cache;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row in the cache.
 *
 * @param entity the name of its real class's entity
 * @param layout a hash of that entity's columns, which another version of the application may have otherwise
 */
public record CachedRow(String entity, int layout, @Nullable Object[] values) implements Serializable {}
