package io.athanor.internal.query.tree;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds one result from the values of its parts. Assemblers that do the same are equal. */
public interface Assembler extends Function<@Nullable Object[], @Nullable Object> {
    Class<?> javaType();
}
