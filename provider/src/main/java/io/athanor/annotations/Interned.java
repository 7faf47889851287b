package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores a string as a foreign key into a lookup table, which is filled on demand. Queries compare it as a string.
 *
 * <pre>{@code
 * @Interned(table = "colour", column = "name")
 * String colour;   // in the column colour_id
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Interned {

    /** The lookup table; by default the attribute's name. */
    String table() default "";

    /** Its column for the strings. */
    String column() default "name";

    /** Its primary key, which the database generates. */
    String idColumn() default "id";
}
