package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has a collection loaded into the application's own class of {@code List}, {@code Set} or {@code Map}.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "user") @KeyedBy("name") @CollectionClass(Preferences.class)
 * Preferences preferences = new Preferences();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface CollectionClass {

    /** A class with a constructor that takes no arguments. */
    Class<?> value();
}
