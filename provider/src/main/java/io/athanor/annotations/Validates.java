package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A method of an entity that sees each value set on an attribute, or added to it, and never those being loaded. It returns the value to keep, or throws. The class must be enhanced.
 *
 * <pre>{@code
 * @Validates("email")
 * String checkEmail(String email) { return email.toLowerCase(Locale.ROOT); }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Validates {

    /** The attributes. */
    String[] value();
}
