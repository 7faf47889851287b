package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A column that is read on first touch, with the others of its group and for all entities of the same result. The class must be enhanced.
 *
 * <pre>{@code
 * @Lob @Deferred("body") String text;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Deferred {

    /** The group; by default the attribute is alone in one. */
    String value() default "";
}
