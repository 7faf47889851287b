package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An attribute that the database computes as the row is read. Queries can use it like any other.
 *
 * <pre>{@code
 * @Formula("price * quantity")
 * BigDecimal total;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Formula {

    /** An SQL expression over the columns of the entity's table. */
    String value();
}
