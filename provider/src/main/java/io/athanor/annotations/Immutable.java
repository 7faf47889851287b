package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On the root of a hierarchy: its rows are never updated, and a change to a loaded instance is an error.
 *
 * <pre>{@code
 * @Entity @Immutable(shared = true)
 * class Currency { ... }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Immutable {

    /** Whether all sessions and threads use one instance for a row. Such an entity has no relationships and no collections. */
    boolean shared() default false;
}
