package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Restricts a relationship, or an entity with its subclasses, to the rows that meet a condition.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "post") @Where("approved = true")
 * List<Comment> approvedComments = new ArrayList<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
public @interface Where {

    /** A JPQL condition on the target, with {@code this} implied and no parameters. */
    String value();
}
