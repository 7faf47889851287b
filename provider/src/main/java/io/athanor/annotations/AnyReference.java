package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A reference to an entity of any class, stored as the entity's name and its id. The attribute is an {@code Object} or of an interface. A {@code @ManyToOne} beside it may give cascades and the fetch type.
 *
 * <pre>{@code
 * @AnyReference(typeColumn = "subject_type", idColumn = "subject_id", onDelete = CASCADE)
 * Commentable subject;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface AnyReference {

    /** By default the attribute's name and {@code _type}. */
    String typeColumn() default "";

    /** By default the attribute's name and {@code _id}. */
    String idColumn() default "";

    /** What removing a target does to the entities that refer to it. */
    OnDelete onDelete() default OnDelete.RESTRICT;

    /** No foreign key can guard such a reference, so Athanor does. */
    enum OnDelete {
        /** The removal fails. */
        RESTRICT,
        /** The references become null. */
        SET_NULL,
        /** The entities that refer to it are removed too. */
        CASCADE
    }
}
