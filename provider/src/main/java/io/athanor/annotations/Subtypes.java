package io.athanor.annotations;

import io.athanor.Loading;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Chooses how a query on a superclass reads the tables and columns of subclasses. It holds for the annotated entity and
 * all below it, until one of those makes its own choice. The objects are the same whatever the choice.
 *
 * <pre>{@code
 * @Entity @Inheritance(strategy = JOINED) @Subtypes(Loading.BATCH)
 * class Animal { ... }   // the animals, then one statement for each subclass among them
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Subtypes {

    /** {@link Loading#JOIN}, {@link Loading#BATCH} or {@link Loading#LAZY}. */
    Loading value();
}
