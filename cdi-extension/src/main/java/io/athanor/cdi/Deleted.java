package io.athanor.cdi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import jakarta.inject.Qualifier;

/**
 * Marks an observer of the entities whose rows have been deleted.
 *
 * <pre>{@code
 * void onDeleted(@Observes(during = AFTER_SUCCESS) @Deleted Book book) { ... }
 * }</pre>
 */
@Qualifier
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Deleted {}
