package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores a record, a list, a map or any other value as JSON, through JSON-B. A change made in place is written. A {@code String} is taken to be JSON already.
 *
 * <pre>{@code
 * @Json Map<String, List<Integer>> scores = new HashMap<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Json {}
