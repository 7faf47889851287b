package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an attribute part of the entity's unique business key. The parts are in the order of their declaration.
 *
 * <pre>{@code
 * @NaturalKey String isbn;   // session.findByKey(Book.class, "978-0141439587")
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface NaturalKey {}
