package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a getter's property a second name, in queries, for an attribute.
 *
 * <pre>{@code
 * @Synonym("jobStatus")
 * public String getStatus() { return jobStatus; }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Synonym {

    /** The attribute, or a path to one with a single value. */
    String value();
}
