package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a class several discriminator values. A new row gets the first, and a loaded one keeps its own.
 *
 * <pre>{@code
 * @Entity @DiscriminatorValues(value = {"OTHER", "MISC"}, otherwise = true)
 * class OtherEvent extends Event { ... }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface DiscriminatorValues {

    /** The values. With none, the class has the one that it would have anyway. */
    String[] value() default {};

    /** Whether every value that no class claims stands for this class too. */
    boolean otherwise() default false;
}
