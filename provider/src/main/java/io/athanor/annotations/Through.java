package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a path a name that queries can use. The member is not stored. A field that is left null gets a read-only view of what the path leads to.
 *
 * <pre>{@code
 * @Through("links.keyword")
 * List<Keyword> keywords;   // select u from User u where :k member of u.keywords
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Through {

    /** Attributes with dots between them, from the entity. They may be collections. */
    String value();
}
