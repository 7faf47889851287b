package io.athanor.tck.support;

import jakarta.persistence.EntityManager;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.function.Consumer;

/** The persistence unit that a class's {@link DatabaseTest}s get as their {@link Unit}. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Inherited
public @interface Entities {
    /** The managed classes. */
    Class<?>[] value();

    /** Properties of the unit, each as {@code name=value}. */
    String[] settings() default {};

    /** Resources of XML that add to the classes' mapping, or override it. */
    String[] mappingFiles() default {};

    /** What every test finds in the tables. They are stored again only after a test that wrote something. */
    Class<? extends Consumer<EntityManager>>[] rows() default {};
}
