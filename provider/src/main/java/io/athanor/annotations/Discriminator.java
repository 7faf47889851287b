package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.function.Function;

/**
 * Takes a row's class from SQL, or from Java code. On a class inside a hierarchy, it tells apart the classes from there down. A {@code @DiscriminatorColumn} beside it gives the column, or just the type of the formula.
 *
 * <pre>{@code
 * @Entity @Discriminator(formula = "case when wings > 0 then 'Bird' else 'Beast' end")
 * abstract class Animal { ... }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Discriminator {

    /** SQL over the entity's columns that gives the discriminator value. */
    String formula() default "";

    /** A {@code Function<Object, Class<?>>} from the value to the entity class, or to null for a value that it does not know. */
    @SuppressWarnings("rawtypes") // A class literal has no type arguments.
    Class<? extends Function> resolver() default Function.class;
}
