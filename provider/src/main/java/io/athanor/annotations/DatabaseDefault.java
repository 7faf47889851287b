package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An attribute that is null on insert gets its column's default, and has that value after the flush.
 *
 * <pre>{@code
 * @DatabaseDefault("'draft'")
 * String state;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface DatabaseDefault {

    /** The default in SQL, for the generated schema. */
    String value();
}
