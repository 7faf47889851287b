package io.athanor.internal.model;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a map's key follows from its element: {@code @MapKey} and {@code @KeyedBy}.
 *
 * @param javaType the class of the keys
 * @param paths the persistent attributes of the element that make the key, several for a record or an id class; empty
 *     if Java code computes it, so that queries cannot use it
 * @param function gives an element's key, or null while it is not set
 * @param checked whether the map refuses a key that is not the element's, which the standard's maps do not
 * @param waits whether an element with no key yet is kept until it has one
 */
public record ElementKey(
        Class<?> javaType,
        List<AttributePath> paths,
        Function<Object, @Nullable Object> function,
        boolean checked,
        boolean waits) {}
