package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an entity read-only, over a select or a view of the database. No table is created for it.
 *
 * <pre>{@code
 * @Entity @View("select author_id as id, count(*) as books from Book group by author_id")
 * class Output { @Id long id; long books; }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface View {

    /** The select. Without it, the entity's table name is that of a view in the database. */
    String value() default "";
}
