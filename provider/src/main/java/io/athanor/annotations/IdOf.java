package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Shows a to-one's foreign key as a plain attribute. A change to either of the two changes the other.
 *
 * <pre>{@code
 * @ManyToOne(fetch = LAZY) Author author;
 * @IdOf("author") Long authorId;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface IdOf {

    /** The owning side of a to-one of the same entity, whose target has an id of one column. */
    String value();
}
