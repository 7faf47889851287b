package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps an attribute of a list's elements in step with their places in the list, which is loaded in that order.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "slide") @Ordering(value = "position", from = 1)
 * List<Bullet> bullets = new ArrayList<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Ordering {

    /** The element's attribute. */
    String value() default "position";

    /** The value of the first element. */
    int from() default 0;

    /** What each further element adds. It is not 0. */
    int step() default 1;

    /** In the place of {@link #from} and {@link #step}: an {@code IntFunction} or a {@code Function<Integer, ?>} from the index, which starts at 0, to the value. The values must rise with the index. */
    Class<?> function() default void.class;
}
