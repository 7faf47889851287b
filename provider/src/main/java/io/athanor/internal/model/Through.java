package io.athanor.internal.model;

import io.athanor.internal.access.Property;
import org.jspecify.annotations.Nullable;

/**
 * A name for a path, which may lead through collections.
 *
 * @param field null if the annotation is on a getter
 */
public record Through(String name, @Nullable Property field, AttributePath path) {}
