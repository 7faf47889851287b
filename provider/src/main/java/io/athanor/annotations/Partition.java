package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Restricts a collection, or an entity with its subclasses, to the rows that have one value, and writes that value to the rows that are added. Give {@link #attribute} or {@link #column}.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "claim") @Partition(attribute = "stance", value = "PRO")
 * List<Argument> pros = new ArrayList<>();
 *
 * @OneToMany(mappedBy = "claim") @Partition(attribute = "stance", value = "CON")
 * List<Argument> cons = new ArrayList<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
public @interface Partition {

    /** A basic attribute of the element, or of the entity. */
    String attribute() default "";

    /** A column of the join table or collection table, if there is one, and otherwise of the entity. One that no attribute maps holds text. */
    String column() default "";

    /** The value as text: a string, a number, {@code true} or {@code false}, or the name of an enum's constant. */
    String value();
}
